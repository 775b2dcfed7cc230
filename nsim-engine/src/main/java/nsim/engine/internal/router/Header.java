package nsim.engine.internal.router;

/** The first words of a router's state, which every visit and every input touches. */
public final class Header {
  /**
   * The free {@link Chunks}: a bit for each of the first group, and the lowest further group with
   * any, or 0.
   */
  static final int FREE_BITS = 0;

  static final int FREE_GROUP = 1;

  /** The crossbar will move no packet before this time. */
  static final int CLOCK = 2;

  /** When the crossbar is next due. */
  public static final int CROSSBAR_WAKE = 3;

  /** Nothing happens on the router's nodes before this time. */
  public static final int NODES_WAKE = 4;

  /**
   * A bit for each output lane, by its index modulo 64, on which a packet waits for a credit not
   * yet sent.
   */
  static final int STARVED = 5;

  private static final int PLACE = 6;

  /**
   * From here, two sets of lanes, word about: those whose queues hold packets, and those that may
   * hold credits.
   */
  private static final int OCCUPIED = 7;

  private static final int CREDITED = 8;

  private Header() {}

  static void setPlace(long[] state, int firstNode, int nodes, int networkPorts) {
    state[PLACE] = ((long) firstNode << 32) | ((long) nodes << 16) | networkPorts;
  }

  public static int firstNode(long[] state) {
    return (int) (state[PLACE] >>> 32);
  }

  public static int nodes(long[] state) {
    return (int) state[PLACE] >>> 16;
  }

  public static int networkPorts(long[] state) {
    return (int) state[PLACE] & 0xFFFF;
  }

  /** The time of the next event in the router or on its nodes, or an earlier time. */
  public static long wake(long[] state) {
    return Math.min(state[CROSSBAR_WAKE], state[NODES_WAKE]);
  }

  static int words(int laneSetWords) {
    return OCCUPIED + 2 * laneSetWords;
  }

  static long occupied(long[] state, int word) {
    return state[OCCUPIED + 2 * word];
  }

  static void setOccupied(long[] state, int lane) {
    state[OCCUPIED + 2 * (lane >>> 6)] |= 1L << lane;
  }

  static void clearOccupied(long[] state, int lane) {
    state[OCCUPIED + 2 * (lane >>> 6)] &= ~(1L << lane);
  }

  static long credited(long[] state, int word) {
    return state[CREDITED + 2 * word];
  }

  static void setCredited(long[] state, int lane) {
    state[CREDITED + 2 * (lane >>> 6)] |= 1L << lane;
  }

  static void clearCredited(long[] state, int lane) {
    state[CREDITED + 2 * (lane >>> 6)] &= ~(1L << lane);
  }
}
