package nsim.engine.pdes.internal;

/**
 * A synchronisation protocol, which decides how far each process may advance. Every protocol
 * commits the same events.
 */
public interface Protocol {
  /**
   * Commits every event before the control's end and runs no later one, unless it is interrupted or
   * the end is brought forward. It may be called again with a later end.
   *
   * @return a time before which no event remains
   */
  long run();

  /**
   * Gives every process the inputs still on their way, and leaves its next time in the kernel, so
   * that the results can be read or another instance can carry on.
   */
  void release();
}
