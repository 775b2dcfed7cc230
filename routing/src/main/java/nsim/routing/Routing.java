package nsim.routing;

/**
 * Computes routes hop by hop. It is called from many threads, and perhaps several times for one
 * hop, so it keeps no state: what a packet must remember travels with it as {@link #STATE_BITS}
 * bits. A packet leaves the network as soon as it reaches its destination's router.
 */
public interface Routing {
  /** The width of a packet's routing state. */
  int STATE_BITS = 24;

  /**
   * Returns the state with which a packet starts.
   *
   * @param random 64 random bits for this packet, which follow from the run's seed
   */
  default int initialState(int sourceNode, int destinationNode, long random) {
    return 0;
  }

  /** Offers at least one way on for a packet that is not yet at its destination's router. */
  void route(Hop hop);

  /**
   * Tells whether all packets from one node to another take the same ports and virtual channels.
   * Saying so spares the simulator the work of putting them back in order.
   */
  default boolean keepsOrder() {
    return false;
  }

  /** Tells whether {@link #reviseAtSource} is to be called. */
  default boolean revisesAtSource() {
    return false;
  }

  /**
   * Returns a new state for a packet that is about to leave its first router, in the light of how
   * busy that router is. It is called once for each packet, before {@link #route}.
   */
  default int reviseAtSource(int router, int destinationNode, int state, Congestion congestion) {
    return state;
  }
}
