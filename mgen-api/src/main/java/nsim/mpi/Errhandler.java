package nsim.mpi;

/** What {@link Comm#callErrhandler} does. A mistake in a call throws under either handler. */
public enum Errhandler {
  /** The run fails. */
  ERRORS_ARE_FATAL,

  /** The program goes on. */
  ERRORS_RETURN
}
