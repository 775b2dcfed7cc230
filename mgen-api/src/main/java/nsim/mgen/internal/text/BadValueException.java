package nsim.mgen.internal.text;

/** Text that is not a value of the kind asked for. The caller adds where the text came from. */
public final class BadValueException extends RuntimeException {
  private final String reason;

  public BadValueException(String reason) {
    super(reason);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
