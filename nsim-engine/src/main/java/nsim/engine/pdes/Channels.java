package nsim.engine.pdes;

/** Takes the channels that leave one process. The kernel implements this interface. */
public interface Channels {
  /**
   * The process may send to this target, with at least this delay, which is at least the lookahead.
   */
  void to(int target, long leastDelay);

  /** The process may send to any other, with at least the lookahead. */
  void toAll();
}
