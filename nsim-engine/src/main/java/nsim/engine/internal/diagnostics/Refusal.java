package nsim.engine.internal.diagnostics;

/**
 * The error with which nsim stops a rank that did what cannot be simulated, such as making an MPI
 * call from another thread. It has the stack of the code at fault.
 */
public final class Refusal extends Error {
  public Refusal(String reason) {
    super(reason);
  }
}
