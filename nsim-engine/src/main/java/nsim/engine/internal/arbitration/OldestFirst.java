package nsim.engine.internal.arbitration;

/**
 * Takes the packet that has been ready longest. A router keeps its packets in this order anyway, so
 * it skips the comparison and keeps no memory.
 */
public final class OldestFirst implements ArbitrationPolicy {
  @Override
  public String name() {
    return "oldest-first";
  }

  @Override
  public long priority(OutputRequest request) {
    return request.readyTime();
  }
}
