package nsim.engine.pdes.internal.optimistic;

/**
 * When an input that a step sends really leaves: the main difference among optimistic protocols.
 */
interface SendPolicy {
  /** The step has run, and may yet be undone. */
  default void sent(TimedInput input) {}

  /** The step has been undone. */
  default void retracted(TimedInput input) {}

  /** The step has been committed. */
  default void committed(TimedInput input) {}
}
