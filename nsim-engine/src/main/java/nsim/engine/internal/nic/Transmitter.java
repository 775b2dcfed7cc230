package nsim.engine.internal.nic;

/** Takes messages from the software of the node that is being advanced. */
public interface Transmitter {
  /**
   * Queues a transmission at the NIC that its identity names.
   *
   * @param ready when it may start; a past time only if the NIC has been busy until now
   * @param gap packet times for which the NIC idles after each packet
   */
  void submit(int node, long ready, long identity, int destination, long bytes, double gap);
}
