package nsim.mgen.internal;

import java.util.function.Supplier;
import nsim.mgen.Request;

/** What a communicator does for MPI's matched probes. */
public interface Claims {
  /**
   * Takes the message that a probe has just found out of matching, at no cost, and returns the call
   * that starts its receive.
   */
  Supplier<Request> claim(int source, int tag);
}
