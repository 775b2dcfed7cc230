package nsim.cli.internal.syntax;

/** A command line that does not fit its command. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }
}
