package nsim.engine.internal.nic;

/**
 * A workload on the nodes of one partition. The calls that return a time cannot be undone, come in
 * time order for each node, and return when the node is next to be woken. At one time, departures
 * come first, then arrivals, then the waking.
 */
public interface NodeSoftware {
  /** The last tail of an MLE has left one of the node's NICs. */
  long departed(int node, int nic, long identity, long now);

  /** All of an MLE has reached the node, its last packet after so many hops. */
  long arrived(int node, long identity, int hops, long now);

  long wake(int node, long now);

  /** The number of packets in an MLE that is on its way to the node. */
  long packets(int node, long identity);

  /**
   * Counts packets whose tails reached their NIC, in no particular order. Only the last of a MLE is
   * sure to have counted its hops.
   */
  void countPackets(long birth, long arrival, int hops, int count);

  /** Is told, on the coordinating thread, that no more calls will come. */
  default void close() {}
}
