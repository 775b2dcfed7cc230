package nsim.engine.internal.stats;

import java.io.Serializable;

/** The messages that one partition's nodes sent and took in. */
public final class MessageCounts implements Serializable {
  private final Latencies latencies = new Latencies();
  private long sent;
  private long payloadBytes;

  private long copiedBytes;
  private long localBytes;

  /** Takes whether the sender copied the message, and whether it stays within the node. */
  public void countSent(long bytes, boolean copied, boolean local) {
    if (copied) copiedBytes += bytes;
    if (local && !copied) localBytes += bytes;
    sent++;
    addBytes(bytes);
  }

  public void addAll(MessageCounts other) {
    sent += other.sent;
    copiedBytes += other.copiedBytes;
    localBytes += other.localBytes;
    addBytes(other.payloadBytes);
    latencies.addAll(other.latencies);
  }

  private void addBytes(long bytes) {
    payloadBytes += bytes;
    if (payloadBytes < 0) throw new ArithmeticException("the bytes sent overflow a 64-bit count");
  }

  public long sent() {
    return sent;
  }

  public long payloadBytes() {
    return payloadBytes;
  }

  /** The payload of one-copy sends. */
  public long copiedBytes() {
    return copiedBytes;
  }

  /** The payload that passed the fabric inside a node. */
  public long localBytes() {
    return localBytes;
  }

  /** From the start of the sending call to the arrival of the last tail. */
  public Latencies latencies() {
    return latencies;
  }
}
