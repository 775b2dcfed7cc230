package nsim.engine.internal.stats;

import java.io.Serializable;
import java.math.BigInteger;

/** Sums over some links. Adding in any order gives the same result. */
public final class LinkTotals implements Serializable {
  private long links;
  private long packets;
  private long bytes;
  private long mostBytes;

  /** In picoseconds; the sum over many links can pass 64 bits. */
  private BigInteger stall = BigInteger.ZERO;

  /** Counts a link, whether or not it carried anything. */
  public void addLink() {
    links++;
  }

  public void add(LinkUsage link) {
    packets += link.packets();
    bytes = Math.addExact(bytes, link.bytes());
    mostBytes = Math.max(mostBytes, link.bytes());
    if (link.stall() != 0) stall = stall.add(BigInteger.valueOf(link.stall()));
  }

  public LinkTotals addAll(LinkTotals other) {
    links += other.links;
    packets += other.packets;
    bytes = Math.addExact(bytes, other.bytes);
    mostBytes = Math.max(mostBytes, other.mostBytes);
    stall = stall.add(other.stall);
    return this;
  }

  public long links() {
    return links;
  }

  public long packets() {
    return packets;
  }

  public long bytes() {
    return bytes;
  }

  public double meanBytes() {
    return (double) bytes / Math.max(1, links);
  }

  /** Bytes on the busiest link. */
  public long mostBytes() {
    return mostBytes;
  }

  public BigInteger stall() {
    return stall;
  }
}
