package nsim.engine.internal.rank;

/** Why the simulator stopped a rank, with the stack of the code at fault. */
public final class Refusal extends Error {
  Refusal(String reason) {
    super(reason);
  }
}
