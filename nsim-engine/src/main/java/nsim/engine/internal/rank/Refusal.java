package nsim.engine.internal.rank;

/** Why the simulator stopped a rank, with the stack of the code at fault. */
public final class Refusal extends Error {
  Refusal(String reason) {
    super(reason);
  }

  @Override
  @SuppressWarnings(
      "OverrideThrowableToString") // The name of this class would tell a user nothing.
  public String toString() {
    return String.valueOf(getMessage());
  }
}
