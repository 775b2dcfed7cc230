package nsim.engine.internal.nic;

/** Takes the message-level events (MLE) that the software of the node being advanced makes. */
public interface MleSink {
  /**
   * Queues an MLE at the NIC that its identity names.
   *
   * @param ready when it may start; a past time only if the NIC has been busy until now
   * @param gap packet times for which the NIC idles after each packet
   */
  void enqueue(int node, long ready, long identity, int destination, long bytes, double gap);
}
