package nsim.mpi;

/**
 * A misuse of a call. Unlike Open MPI's it is unchecked; code that declares it compiles as well.
 */
public final class MPIException extends RuntimeException {
  /** Makes one with this reason. */
  public MPIException(String message) {
    super(message);
  }
}
