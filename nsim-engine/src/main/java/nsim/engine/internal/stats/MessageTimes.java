package nsim.engine.internal.stats;

import java.util.Optional;

/** A message, and how long each part of its way took if it arrived. */
public record MessageTimes(
    JournalEntry.Sent sent, int sourceNode, int destinationNode, Optional<Split> split) {
  /**
   * The parts of a latency. The handshake of a rendezvous is counted within the overhead.
   *
   * @param wire what the data would take on an idle network, once its NIC has turned to it
   */
  public record Split(
      long arrival,
      int hops,
      long overhead,
      long handshake,
      long copy,
      long nicQueue,
      long wire,
      long contention) {
    public long latency() {
      return overhead + copy + nicQueue + wire + contention;
    }
  }
}
