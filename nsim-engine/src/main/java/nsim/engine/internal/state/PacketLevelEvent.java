package nsim.engine.internal.state;

/**
 * A packet-level event (PLE): one packet, due at one buffer at one time. Besides that time it is
 * four numbers, which are also what the kernel carries from router to router.
 *
 * <ul>
 *   <li>The route has the destination node, the routing's state and the hops so far.
 *   <li>The extent has its size, which is its bytes on the wire, and how long after the head the
 *       tail comes.
 *   <li>The identity names its message: see {@link PacketIdentity}.
 *   <li>The birth is the time from which its latency counts.
 * </ul>
 *
 * <p>This class packs and unpacks the first two. A route's top two bits mark a {@link CompactPle},
 * or a packet whose route is still to be revised at its first router.
 */
public final class PacketLevelEvent {
  static final int FIELD_BITS = 24;
  static final int MARK_SHIFT = 62;
  private static final int FIELD = (1 << FIELD_BITS) - 1;
  private static final int HOPS_SHIFT = 2 * FIELD_BITS;
  private static final long STATE_FIELD = (long) FIELD << FIELD_BITS;

  /** The lower of these bits is also the hop count's highest, but such a packet has no hops. */
  private static final long UNREVISED = 3L << MARK_SHIFT;

  private static final int MOST_HOPS = 0x7FFF;

  private PacketLevelEvent() {}

  public static long extent(int size, long tailLag) {
    return (tailLag << FIELD_BITS) | size;
  }

  public static int size(long extent) {
    return (int) extent & FIELD;
  }

  /** In place of its bytes, a bundle has the size of a full packet plus its number of them. */
  public static int bundleSize(int packets, int fullBytes) {
    return fullBytes + packets;
  }

  /** The packets and the bytes of a packet or a bundle of some size. */
  public static int packets(int size, int fullBytes) {
    return Math.max(1, size - fullBytes);
  }

  public static long bytes(int size, int fullBytes) {
    return size > fullBytes ? (long) (size - fullBytes) * fullBytes : size;
  }

  public static long tailLag(long extent) {
    return extent >>> FIELD_BITS;
  }

  /**
   * The room that it needs to move. An empty packet takes no time on the wire, but one byte of
   * buffer, and a bundle needs that of its first packet.
   */
  public static int bufferBytes(int size, int fullBytes) {
    return Math.max(1, Math.min(size, fullBytes));
  }

  /** The room that it takes once it has moved. */
  public static long roomTaken(int size, int fullBytes) {
    return Math.max(1, bytes(size, fullBytes));
  }

  public static long route(int destination, int routingState, boolean toBeRevised) {
    return withState(destination, routingState) | (toBeRevised ? UNREVISED : 0);
  }

  /** The route in its full form, whether or not the packet is compact. */
  public static long fullRoute(long route) {
    return CompactPle.is(route) ? CompactPle.fullRoute(route) : route;
  }

  /** All that a routing is told of a packet: a full route without its hops. */
  public static long routingInput(long route) {
    return route & ((1L << HOPS_SHIFT) - 1);
  }

  public static int destination(long route) {
    return (int) route & FIELD;
  }

  public static int routingState(long route) {
    return (int) (route >>> FIELD_BITS) & FIELD;
  }

  public static long withState(long route, int routingState) {
    return (route & ~STATE_FIELD) | ((long) (routingState & FIELD) << FIELD_BITS);
  }

  public static boolean isUnrevised(long route) {
    return (route & UNREVISED) == UNREVISED;
  }

  public static long revised(long route, int routingState) {
    return withState(route & ~UNREVISED, routingState);
  }

  public static int hops(long route) {
    return (int) (route >>> HOPS_SHIFT) & MOST_HOPS;
  }

  /** The count stops at its largest value, which only a very long ring or line reaches. */
  public static long afterHop(long route) {
    return hops(route) == MOST_HOPS ? route : route + (1L << HOPS_SHIFT);
  }
}
