package nsim.mpi;

import java.util.function.Supplier;

/** A send or receive that can be started again and again. Each start costs one call. */
public final class Prequest extends Request {
  Prequest(Supplier<Started> starter) {
    this.starter = starter;
  }

  /** Starts the operation. A send takes what its buffer holds at this moment. */
  public void start() {
    if (starter == null || active != null) {
      throw new MPIException(
          MPI.ERR_REQUEST, "start: the request has been freed, or awaits a wait or test");
    }
    active = starter.get();
  }

  /** Starts each in turn. */
  public static void startAll(Prequest[] requests) {
    for (Prequest request : requests) request.start();
  }
}
