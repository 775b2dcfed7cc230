package nsim.engine.internal;

/** How a run ended. */
public enum Outcome {
  FINISHED,
  DEADLOCK,
  STOPPED,
  FAILED,
  INTERRUPTED
}
