package nsim.engine.internal.nic;

import java.util.concurrent.atomic.LongAdder;
import nsim.engine.internal.machine.Bundling;
import nsim.engine.internal.machine.Machine;

/** Gives messages their lanes, and counts the packets of those that are long enough for bundles. */
public final class LongMessages {
  private final Machine.Packets packets;
  private final int highestLane;
  private final LongAdder counted = new LongAdder();

  public LongMessages(Machine machine) {
    packets = machine.packets();
    highestLane = machine.bundling().lanes() - 1;
  }

  /** Any thread may call it. */
  int admit(long bytes, long streamBytes) {
    if (bytes <= packets.mtu()) return 0;
    long count = packets.count(bytes);
    int lane = Bundling.laneFor(count, packets.count(Math.max(bytes, streamBytes)));
    if (lane > 0) counted.add(count);
    return Math.min(lane, highestLane);
  }

  /** Those so far, whether or not the run bundles them. Any thread may call it. */
  public long packets() {
    return counted.sum();
  }
}
