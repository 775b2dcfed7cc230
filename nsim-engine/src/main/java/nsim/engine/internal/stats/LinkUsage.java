package nsim.engine.internal.stats;

/**
 * What one direction of one cable carried.
 *
 * @param from the sending router, or node for an injection link
 * @param to the receiving router, or node for an ejection link
 * @param port the sending router's port, or the number of the node's NIC
 * @param linkClass the index of its class
 * @param bytes bytes on the wire, headers included
 * @param stall picoseconds for which it stood idle only because a packet lacked credit
 */
public record LinkUsage(
    Kind kind, int from, int to, int port, int linkClass, long packets, long bytes, long stall) {
  /** Where a link is. */
  public enum Kind {
    INJECTION,
    NETWORK,
    EJECTION
  }
}
