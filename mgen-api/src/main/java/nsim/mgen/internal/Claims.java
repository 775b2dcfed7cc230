package nsim.mgen.internal;

import java.util.function.Supplier;
import nsim.mgen.Request;

/**
 * The support that a communicator gives to MPI's matched probes, {@code MPI_Mprobe} and {@code
 * MPI_Mrecv}.
 */
public interface Claims {
  /**
   * Removes the message that a probe has just found from the matching queue, so that no other
   * receive gets it. That takes no simulated time. Returns a function that starts the receive of
   * that message.
   */
  Supplier<Request> claim(int source, int tag);
}
