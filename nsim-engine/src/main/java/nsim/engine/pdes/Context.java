package nsim.engine.pdes;

/**
 * What the kernel offers to the process that it is advancing. The kernel implements this interface,
 * and may add methods to it.
 */
public interface Context {
  /**
   * Sends four numbers to a port of another process.
   *
   * @throws IllegalStateException if the time is less than the lookahead or the channel's delay
   *     ahead, or the process has declared its channels and this is not among them
   */
  void send(int target, long time, int port, long first, long second, long third, long fourth);

  /** Outputs three numbers, which reach {@link Processes#commit}. */
  void publish(long first, long second, long third);

  /**
   * Tells whether the event at this time is certain to stand. A process asks before it does what
   * cannot be undone. If the answer is no, it must stop there and return this time from {@link
   * Processes#advance}, and it will be advanced again later.
   */
  boolean isCertain(long time);

  /** Counts one event, for the engine's statistics and its choice of how to share work. */
  void countEvent();

  /** Ends the run once every event up to this time has run. Some later ones may run as well. */
  void stopAfter(long time);
}
