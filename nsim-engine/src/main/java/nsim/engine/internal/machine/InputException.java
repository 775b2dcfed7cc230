package nsim.engine.internal.machine;

/** Something that the user must mend. The message says where, why and how. */
public final class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  /** Takes where the fault is, such as {@code machine.yaml:7}, and what it is. */
  public InputException(String origin, String reason) {
    super(origin + ": " + reason);
  }
}
