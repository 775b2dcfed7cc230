package nsim.mgen.internal;

import java.util.function.UnaryOperator;
import nsim.mgen.Message;
import org.jspecify.annotations.Nullable;

/**
 * A rank's operations for a replay that keeps its own schedule, so that calls can overlap one
 * another and computation. Only {@link #pass} is charged; the replay decides how long things take.
 */
public interface Pacer {
  /** The column of {@code ranks.csv} that a stretch of time counts in. */
  enum Activity {
    COMPUTE,
    OVERHEAD,
    WAIT
  }

  /** How long a sending call keeps a processor, its copy included. */
  long sendTime(long bytes);

  long receiveTime();

  /** Ends a sending call that began at a time. A full send queue holds the rank. */
  Transfer send(int destination, int tag, Message message, long began);

  Transfer receive(int source, int tag);

  /** Suspends the rank until a time, or until one of its transfers completes if that is sooner. */
  void pass(Activity activity, long until);

  /** Reports each transfer that was started here once, in order of completion. */
  @Nullable Transfer nextCompleted();

  /** Lets a replay reword what its rank waits for in a deadlock, to name a line of its trace. */
  void describeWaits(UnaryOperator<String> rewording);
}
