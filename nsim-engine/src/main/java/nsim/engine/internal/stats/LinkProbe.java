package nsim.engine.internal.stats;

/** Takes the state of a router's used links at one moment. */
@FunctionalInterface
public interface LinkProbe {
  /**
   * Takes one link.
   *
   * @param sent the bytes that it has carried so far, a packet under way counting in part
   * @param buffered the bytes sent on it whose credit has not returned
   */
  void take(LinkUsage link, int slot, long sent, long buffered);
}
