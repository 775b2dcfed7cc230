package nsim.mgen.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import nsim.mgen.Message;
import nsim.mgen.Parameters;
import nsim.mgen.internal.collective.Proxied;
import org.jspecify.annotations.Nullable;

/**
 * What the engine does for one rank. Ranks here are world ranks, arguments have been checked, and
 * times are picoseconds.
 *
 * <p>Charging a call moves the rank's clock ahead of its node without suspending the rank, so that
 * a blocking call suspends only once. Before program code runs again, the caller must {@link
 * #awaitClock} or wait.
 */
public interface Endpoint {
  int rank();

  /** The number of NICs on each node. */
  int nics();

  Parameters parameters();

  Environment environment();

  /**
   * Registers a collective call for comparison with those of the other ranks. A disagreement stops
   * the run.
   */
  void enter(CollectiveCall call);

  long now();

  /**
   * Returns the time to the program. After very many readings at one instant, each takes simulated
   * time, so that a loop that waits for the clock ends.
   */
  long readClock();

  /** Tells whether the caller is the rank itself, and not a thread that it has started. */
  boolean isOwnThread();

  /**
   * Fails the run, and returns the reason for the caller to throw. The run fails even if the
   * program catches it. Any thread may call this.
   */
  Error fail(Error reason);

  void compute(long picos);

  void record(String name, String value);

  /** Adds a warning to the run's results, unless it has that one already. */
  void warn(String warning);

  /** Charges the overhead of one call. */
  default void chargeCall() {
    chargeCall(Contexts.WORLD);
  }

  /** Charges the overhead of a send or receive, which is greater in a collective's context. */
  void chargeCall(long context);

  /** Charges the overhead of one call, and at least 1 ns, so that polling loops end. */
  void chargePoll();

  /** Charges further overhead. */
  void charge(long picos);

  /** Suspends the rank until its node has reached the rank's clock. */
  void awaitClock();

  /**
   * Starts a send. Only the options are taken from {@code options}. The size, the tag and the
   * payload are taken from the label.
   */
  Transfer send(int destination, Label label, Message options);

  /**
   * Starts a remote write (RDMA). It is a zero-copy message that waits for no receive, and has none
   * of the MPI library's costs at either end.
   *
   * @param way for a GPU's write to another node, and otherwise null
   */
  Transfer put(int destination, Label label, Message options, @Nullable Proxied way);

  Transfer receive(long context, int source, int tag);

  /**
   * Starts some code beside the rank's program, with an endpoint and a clock of its own. It has run
   * up to its first wait when this returns. The transfer completes when the code ends, and its
   * label carries the code's result. An exception in the code fails the run. The rank does not end
   * before the code does.
   *
   * @param name says what the code does in the report of a deadlock, or is null if it is only a
   *     part of the rank's present call
   * @param runsUserCode whether it may call a user's code, such as an operator or an algorithm. If
   *     not, it is spared a thread of its own.
   */
  Transfer spawn(
      @Nullable Supplier<String> name,
      boolean runsUserCode,
      Function<Endpoint, @Nullable Object> body);

  /** Charges for and makes one or more sendrecvs in turn, and returns what the last received. */
  Label exchange(int count, IntFunction<Exchange> calls);

  /** Returns the first waiting message that matches, waiting for one if asked to. */
  @Nullable Label probe(long context, int source, int tag, boolean wait);

  /**
   * Removes the first waiting message that matches, for a matched probe. Returns a function that
   * starts the receive of that message.
   */
  Supplier<Transfer> claim(long context, int source, int tag);

  /** Suspends the rank until the transfer is complete. */
  void await(Transfer transfer);

  /** Suspends the rank until one of the transfers is complete. */
  void awaitAny(List<Transfer> transfers);

  /** Returns the interface through which a trace's replay controls this rank's timing. */
  Pacer pacer();
}
