package nsim.engine.internal.diagnostics;

/** Why the simulator stopped a rank, with the stack of the code at fault. */
public final class Refusal extends Error {
  public Refusal(String reason) {
    super(reason);
  }
}
