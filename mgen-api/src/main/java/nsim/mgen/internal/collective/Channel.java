package nsim.mgen.internal.collective;

import java.util.function.IntFunction;
import nsim.mgen.Communicator;

/** A communicator as the algorithms use it. */
public interface Channel extends Communicator {
  /** Makes the sendrecv of each step from 0, with no payload, and with one tag both ways. */
  void sendrecvAll(int steps, IntFunction<ExchangeStep> plan, int tag);

  /** Spends the time that it takes to combine so many received bytes with the rank's own. */
  void combine(long bytes);

  boolean combiningIsFree();
}
