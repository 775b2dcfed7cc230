package nsim.engine.internal.nic;

/** Takes the message-level events (MLE) that the software of the node being advanced makes. */
public interface MleSink {
  /**
   * Queues an MLE at one of the node's NICs. Its identity names the NIC at which it arrives, which
   * must be on the same plane.
   *
   * @param ready when it may start; it may be in the past only if the NIC has been busy until now,
   *     as with a backlog of synthetic traffic
   * @param streamBytes those of the stream of which it is a slice, or 0 if it stands alone
   * @param gap packet times for which the NIC idles after each packet
   */
  void enqueue(
      int node,
      int nic,
      long ready,
      long identity,
      int destination,
      long bytes,
      long streamBytes,
      double gap);
}
