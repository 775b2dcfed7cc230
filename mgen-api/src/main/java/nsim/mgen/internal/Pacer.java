package nsim.mgen.internal;

import java.util.function.UnaryOperator;
import nsim.mgen.Message;
import org.jspecify.annotations.Nullable;

/**
 * Lets a trace's replay control a rank's timing itself, so that calls can overlap each other and
 * computation, which MGEN's calls cannot. Sends and receives started here cost no overhead. The
 * replay asks what they would cost, and spends that time with {@link #pass}.
 */
public interface Pacer {
  /** What a period of time counts as in {@code ranks.csv}. */
  enum Activity {
    COMPUTE,
    OVERHEAD,
    WAIT
  }

  /** How long a sending call occupies a processor, including its copy. */
  long sendTime(long bytes);

  long receiveTime();

  /**
   * Starts the message of a call whose {@link #sendTime} has passed, and which began at the given
   * time. It blocks while the send queue is full.
   */
  Transfer send(int destination, int tag, Message message, long began);

  Transfer receive(int source, int tag);

  /** Suspends the rank until a time, or until one of its transfers completes if that is sooner. */
  void pass(Activity activity, long until);

  /**
   * Returns the next completed transfer of those that were started here, or null if there is none.
   * Each is returned once, in order of completion.
   */
  @Nullable Transfer nextCompleted();

  /** Lets a replay reword what its rank waits for in a deadlock, to name a line of its trace. */
  void describeWaits(UnaryOperator<String> rewording);
}
