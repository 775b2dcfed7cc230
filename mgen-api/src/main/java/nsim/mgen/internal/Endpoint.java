package nsim.mgen.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import nsim.mgen.Message;
import nsim.mgen.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * What the engine does for one rank. Ranks here are world ranks, arguments have been checked, and
 * times are picoseconds.
 *
 * <p>Charging a call moves the rank's clock ahead of its node without suspending the rank, so that
 * a blocking call suspends only once. Before program code runs again, the caller must {@link
 * #settle} or wait.
 */
public interface Endpoint {
  int rank();

  int size();

  /** The number of NICs on each node. */
  int nics();

  Parameters parameters();

  Environment environment();

  /** Has a collective call compared with the other ranks'; a disagreement stops the run. */
  void enter(CollectiveCall call);

  long now();

  /** The time as the program reads it. A loop that only reads it is charged, so that it ends. */
  long readClock();

  /** Tells whether the caller is the rank itself, and not a thread that it has started. */
  boolean isOwnThread();

  /** Fails the run, from any thread, and returns the reason to throw. Catching that is no cure. */
  Error fail(Error reason);

  void compute(long picos);

  void record(String name, String value);

  /** Charges the overhead of one call. */
  void chargeCall();

  /** Charges the overhead of one call, and at least 1 ns, so that polling loops end. */
  void chargePoll();

  /** Suspends the rank until its node has reached the rank's clock. */
  void settle();

  /** Hands a message to the node. The options come from the message, all else from the label. */
  Transfer send(int destination, Label label, Message options);

  Transfer receive(long context, int source, int tag);

  /** Charges for and makes one or more sendrecvs in turn, and returns what the last received. */
  Label exchange(int count, IntFunction<Exchange> calls);

  /** Returns the first waiting message that matches, waiting for one if asked to. */
  @Nullable Label probe(long context, int source, int tag, boolean wait);

  /** Takes the first waiting message that matches out of matching; the result receives it. */
  Supplier<Transfer> claim(long context, int source, int tag);

  /** Suspends the rank until the transfer is complete. */
  void await(Transfer transfer);

  /** Suspends the rank until one of the transfers is complete. */
  void awaitAny(List<Transfer> transfers);

  /** For replays of traces. */
  Pacer pacer();
}
