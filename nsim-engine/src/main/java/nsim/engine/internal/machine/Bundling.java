package nsim.engine.internal.machine;

/**
 * How a NIC joins the packets of a long message into bundles, which the network moves as one. The
 * bundles of a message hold 8, 32, 128 or more packets, so that it has from 31 to 124 of them. The
 * first takes any remainder, and the last packet travels alone, which keeps an idle network exact.
 *
 * <p>Each size has a lane: its own copy of every port's buffers, so that no packet or small bundle
 * must wait for a whole large one. Lane 0 is the ordinary network.
 *
 * @param lanes 1 in an exact run
 */
public record Bundling(int lanes) {
  public static final Bundling OFF = new Bundling(1);

  private static final int MOST_LANES = 8;

  /** With so few, a message of 1,000 packets has bundles of 32. Errors grow fast with fewer. */
  private static final int FEWEST_BUNDLES = 31;

  /** Takes all lanes whose bundles' size and time fit in the numbers that a packet carries. */
  static Bundling of(Machine machine) {
    long full = machine.packets().fullBytes();
    long most =
        Math.min(
            Machine.LONGEST_PACKET - full, Machine.SLOWEST_PACKET / machine.flowRate().picos(full));
    return new Bundling(Math.min(MOST_LANES, laneWithin(most) + 1));
  }

  /** The highest lane whose bundles hold at most so many packets. */
  private static int laneWithin(long packets) {
    return Math.max(0, Long.SIZE - 2 - Long.numberOfLeadingZeros(packets)) / 2;
  }

  public static int packetsIn(int lane) {
    return lane == 0 ? 1 : 2 << (2 * lane);
  }

  public boolean isOn() {
    return lanes > 1;
  }

  /**
   * The lane that suits a message of so many packets, whether or not the run has it.
   *
   * @param inStream the packets of the whole stream, if the message is one slice of many
   */
  public static int laneFor(long packets, long inStream) {
    return Math.min(laneWithin(inStream / FEWEST_BUNDLES), laneWithin(4 * packets - 1));
  }

  /** The packets in the next bundle of a message that has so many left, which is two or more. */
  public static int next(int lane, long packetsLeft) {
    return (int) ((packetsLeft - 2) % packetsIn(lane)) + 1;
  }

  /**
   * The size of a lane's copy of a buffer. A bundle's room is free only once its tail has left, so
   * the next needs a place meanwhile. Larger buffers than this hide congestion.
   */
  public static long buffer(int lane, long realBytes, long fullBytes) {
    return lane == 0 ? realBytes : realBytes + packetsIn(lane) * fullBytes;
  }
}
