package nsim.engine.internal.stats;

import java.util.function.Consumer;

/** Sums over all the links of a machine, idle ones included. */
public final class LinkTotals implements Consumer<LinkUsage> {
  private long packets;
  private long packetHops;
  private long networkBytes;
  private long mostBytes;

  @Override
  public void accept(LinkUsage link) {
    mostBytes = Math.max(mostBytes, link.bytes());
    if (link.kind() == LinkUsage.Kind.INJECTION) packets += link.packets();
    if (link.kind() == LinkUsage.Kind.NETWORK) {
      packetHops += link.packets();
      networkBytes = Math.addExact(networkBytes, link.bytes());
    }
  }

  /** Packets injected. */
  public long packets() {
    return packets;
  }

  public long packetHops() {
    return packetHops;
  }

  /** Bytes summed over router-to-router links. */
  public long networkBytes() {
    return networkBytes;
  }

  /** Bytes on the busiest link of any kind. */
  public long mostBytes() {
    return mostBytes;
  }
}
