package nsim.cli.internal;

/** A command line that does not fit its command. */
final class UsageException extends RuntimeException {
  UsageException(String message) {
    super(message);
  }
}
