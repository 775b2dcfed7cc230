package nsim.mpi;

/**
 * A misuse of a call. Unlike Open MPI's it is unchecked; code that declares it compiles as well.
 */
public final class MPIException extends RuntimeException {
  private final int errorClass;

  /** Makes one of the class {@link MPI#ERR_OTHER}, with this reason. */
  public MPIException(String message) {
    this(MPI.ERR_OTHER, message);
  }

  MPIException(int errorClass, String message) {
    super(message);
    this.errorClass = errorClass;
  }

  /** Returns the kind of mistake, such as {@link MPI#ERR_RANK}. */
  public int getErrorClass() {
    return errorClass;
  }

  /** Returns the same as {@link #getErrorClass}. */
  public int getErrorCode() {
    return errorClass;
  }
}
