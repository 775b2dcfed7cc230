package nsim.engine.pdes.internal.cluster;

/** No MPI library could be used. The message says what was tried. */
public final class MpiUnavailableException extends Exception {
  MpiUnavailableException(String message) {
    super(message);
  }
}
