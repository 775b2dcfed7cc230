package nsim.mgen.internal;

/** A program parameter that the user must mend. It ends the run as bad input, not as a fault. */
public final class BadParameterException extends RuntimeException {
  BadParameterException(String message) {
    super(message);
  }
}
