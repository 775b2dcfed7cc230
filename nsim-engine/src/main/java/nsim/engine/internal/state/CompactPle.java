package nsim.engine.internal.state;

import nsim.engine.internal.machine.Machine;

/**
 * A {@link PacketLevelEvent} that is all in its route, and so takes two words in a buffer where
 * others take five. Most packets of a long message can be: they have the largest size, their tails
 * come at the link's rate, and where packets keep their order only the last must name its message
 * or count its hops. A large simulation waits on memory, so this makes it faster. A packet that
 * stops fitting takes the full form.
 *
 * <p>From the lowest bit, it has the destination, the routing's state, the NIC, and the age, which
 * is the time from the packet's birth to its being ready.
 */
public final class CompactPle {
  private static final int STATE_SHIFT = PacketLevelEvent.FIELD_BITS;
  private static final int STATE_BITS = 6;
  private static final int NIC_SHIFT = STATE_SHIFT + STATE_BITS;
  private static final int NIC_BITS = 3;
  private static final int AGE_SHIFT = NIC_SHIFT + NIC_BITS;
  private static final long OLDEST = (1L << (PacketLevelEvent.MARK_SHIFT - AGE_SHIFT)) - 1;
  private static final long MARK = 2;

  private CompactPle() {}

  /** The extent that every compact packet has. There are none where links differ in rate. */
  public static long extent(Machine machine) {
    int bytes = Math.toIntExact(machine.packets().fullBytes());
    return PacketLevelEvent.extent(bytes, machine.links().reference().outputRate().picos(bytes));
  }

  public static boolean is(long route) {
    return route >>> PacketLevelEvent.MARK_SHIFT == MARK;
  }

  /** The compact form of a new packet's route if it fits, and otherwise the route as it is. */
  public static long ifItFits(long route, int nic, long age) {
    if (route >>> NIC_SHIFT != 0 || nic >>> NIC_BITS != 0 || age > OLDEST) return route;
    return route
        | ((long) nic << NIC_SHIFT)
        | (age << AGE_SHIFT)
        | (MARK << PacketLevelEvent.MARK_SHIFT);
  }

  /** Equal for compact packets that are routed alike. It never equals that of a full one. */
  public static long withoutAge(long route) {
    return route & ~(OLDEST << AGE_SHIFT);
  }

  public static boolean fitsAfter(long route, long elapsed) {
    return elapsed <= OLDEST - age(route);
  }

  public static long after(long route, long elapsed) {
    return route + (elapsed << AGE_SHIFT);
  }

  static long age(long route) {
    return (route >>> AGE_SHIFT) & OLDEST;
  }

  static long fullRoute(long route) {
    return route & ((1L << NIC_SHIFT) - 1);
  }

  /** It names the NIC and no message. */
  static long identity(long route) {
    return PacketIdentity.of(
        0, PacketIdentity.Kind.DATA, (int) (route >>> NIC_SHIFT) & ((1 << NIC_BITS) - 1));
  }
}
