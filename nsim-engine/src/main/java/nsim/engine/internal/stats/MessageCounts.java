package nsim.engine.internal.stats;

import java.io.Serializable;

/** The messages that one partition's nodes sent and took in. */
public final class MessageCounts implements Serializable {
  private final Latencies latencies = new Latencies();
  private long sent;
  private long payloadBytes;

  public void countSent(long bytes) {
    sent++;
    addBytes(bytes);
  }

  public void addAll(MessageCounts other) {
    sent += other.sent;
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

  /** From the start of the sending call to the arrival of the last tail. */
  public Latencies latencies() {
    return latencies;
  }
}
