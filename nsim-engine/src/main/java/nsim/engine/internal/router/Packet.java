package nsim.engine.internal.router;

/**
 * The five words of a packet in a buffer, or the first two if it is a {@link ShortPacket}. All but
 * the first are also what travels between routers.
 */
public final class Packet {
  /** When the head may leave this buffer. */
  static final int READY = 0;

  /** Its destination node, routing state and hops so far; the top two bits are its kind. */
  static final int ROUTE = 1;

  /** Its bytes on the wire, and how long after the head its tail comes. */
  static final int EXTENT = 2;

  /** Which message it is part of; only the NICs read it. */
  static final int IDENTITY = 3;

  /** When its latency began. */
  static final int BIRTH = 4;

  static final int WORDS = 5;
  static final int FIELD_BITS = 24;
  static final int KIND_SHIFT = 62;

  private static final int FIELD = (1 << FIELD_BITS) - 1;
  private static final int HOPS_SHIFT = 2 * FIELD_BITS;
  private static final long STATE_FIELD = (long) FIELD << FIELD_BITS;

  /** The kind of a packet until the routing has revised it at the source, when it has no hops. */
  private static final long UNREVISED = 3L << KIND_SHIFT;

  private static final int MOST_HOPS = 0x7FFF;

  private Packet() {}

  static int words(long route) {
    return ShortPacket.is(route) ? ShortPacket.WORDS : WORDS;
  }

  static long identity(long[] state, int cell) {
    long route = state[cell + ROUTE];
    return ShortPacket.is(route) ? ShortPacket.identity(route) : state[cell + IDENTITY];
  }

  static long birth(long[] state, int cell) {
    long route = state[cell + ROUTE];
    return ShortPacket.is(route)
        ? state[cell + READY] - ShortPacket.age(route)
        : state[cell + BIRTH];
  }

  public static long extent(int wireBytes, long tailLag) {
    return (tailLag << FIELD_BITS) | wireBytes;
  }

  static int wireBytes(long extent) {
    return (int) extent & FIELD;
  }

  static long tailLag(long extent) {
    return extent >>> FIELD_BITS;
  }

  /** An empty packet takes no time on the wire, but one byte of buffer. */
  public static int bufferBytes(int wireBytes) {
    return Math.max(1, wireBytes);
  }

  public static long route(int destination, int routingState, boolean toBeRevised) {
    return withState(destination, routingState) | (toBeRevised ? UNREVISED : 0);
  }

  /** The route that a packet of either kind has as a long one. */
  static long longRoute(long route) {
    return ShortPacket.is(route) ? ShortPacket.longRoute(route) : route;
  }

  /** What a routing is told of a packet: all of a long route but the hops. */
  static long heading(long route) {
    return route & ((1L << HOPS_SHIFT) - 1);
  }

  static int destination(long route) {
    return (int) route & FIELD;
  }

  static int routingState(long route) {
    return (int) (route >>> FIELD_BITS) & FIELD;
  }

  static long withState(long route, int routingState) {
    return (route & ~STATE_FIELD) | ((long) (routingState & FIELD) << FIELD_BITS);
  }

  static boolean isUnrevised(long route) {
    return (route & UNREVISED) == UNREVISED;
  }

  static long revised(long route, int routingState) {
    return withState(route & ~UNREVISED, routingState);
  }

  static int hops(long route) {
    return (int) (route >>> HOPS_SHIFT) & MOST_HOPS;
  }

  /** The count stops at its largest value, which only a very long ring or line reaches. */
  static long afterHop(long route) {
    return hops(route) == MOST_HOPS ? route : route + (1L << HOPS_SHIFT);
  }
}
