package nsim.mgen.internal.collective;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.Request;
import org.jspecify.annotations.Nullable;

/** A communicator as the algorithms use it. */
public interface Channel extends Communicator {
  /** Makes the sendrecv of each step from 0, with no payload, and with one tag both ways. */
  void sendrecvAll(int steps, IntFunction<ExchangeStep> plan, int tag);

  /** Spends the time that it takes to combine so many received bytes with the rank's own. */
  void combine(long bytes);

  boolean combiningIsFree();

  /** Starts a remote write, as {@link nsim.mgen.internal.Endpoint#put} describes. */
  Request put(int destination, Message message, int tag, @Nullable Proxied way);

  /** Starts a receive at no cost. */
  Request expect(int source, int tag);

  /** Spends so many picoseconds as overhead. */
  void spend(long picos);

  /** As {@link nsim.mgen.Mgen#awaitAny(List)}. */
  int awaitAny(List<Request> requests);

  /** The same ranks, with messages that match only those of the same stream. */
  Channel stream(int number);

  /** Some of the ranks, numbered by their place in an array that all of them share. */
  Channel among(int[] ranks, int own);

  /**
   * Runs a part of the present call as a background task, as {@link
   * nsim.mgen.internal.Endpoint#spawn} describes. The status of its request carries what it
   * returns.
   */
  Request spawn(boolean runsUserCode, Function<Channel, @Nullable Object> body);

  /** Returns an exception that, when thrown, ends the run as bad input. */
  RuntimeException refuse(String reason);

  CollectiveSettings settings();

  /** A rank's place among all the job's ranks on its node, which decides its own NIC. */
  int slotOf(int rank);

  Layout layout();

  /** The number on each node. */
  int nics();
}
