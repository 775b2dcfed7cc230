package nsim.engine.internal.router;

import nsim.engine.internal.machine.Machine;

/**
 * The route word of a packet that needs no further words. Most packets of a long message are like
 * that: they are full, their tails come at the link's rate, and where packets keep their order only
 * the last need name its message or count its hops. Routers wait on memory, and this form more than
 * halves it. A packet that stops fitting becomes a long one.
 *
 * <p>From the lowest bit: the destination, the routing state, the NIC, and the age, which is the
 * time from the packet's birth to its being ready.
 */
public final class ShortPacket {
  static final int WORDS = 2;

  private static final int STATE_SHIFT = Packet.FIELD_BITS;
  private static final int STATE_BITS = 6;
  private static final int NIC_SHIFT = STATE_SHIFT + STATE_BITS;
  private static final int NIC_BITS = 3;
  private static final int AGE_SHIFT = NIC_SHIFT + NIC_BITS;
  private static final long OLDEST = (1L << (Packet.KIND_SHIFT - AGE_SHIFT)) - 1;
  private static final long KIND = 2;

  private ShortPacket() {}

  /** The extent that every short packet has. */
  public static long extent(Machine machine) {
    int bytes = Math.toIntExact(machine.packets().fullBytes());
    return Packet.extent(bytes, machine.outputRate().picos(bytes));
  }

  public static boolean is(long route) {
    return route >>> Packet.KIND_SHIFT == KIND;
  }

  /** The short form of a new packet's route if it fits, and otherwise the route as it is. */
  public static long ifItFits(long route, int nic, long age) {
    if (route >>> NIC_SHIFT != 0 || nic >>> NIC_BITS != 0 || age > OLDEST) return route;
    return route | ((long) nic << NIC_SHIFT) | (age << AGE_SHIFT) | (KIND << Packet.KIND_SHIFT);
  }

  /** Packets with the same likeness differ only in age. No long packet has a short one's. */
  static long likeness(long route) {
    return route & ~(OLDEST << AGE_SHIFT);
  }

  static boolean fitsAfter(long route, long elapsed) {
    return elapsed <= OLDEST - age(route);
  }

  static long after(long route, long elapsed) {
    return route + (elapsed << AGE_SHIFT);
  }

  static long age(long route) {
    return (route >>> AGE_SHIFT) & OLDEST;
  }

  static long longRoute(long route) {
    return route & ((1L << NIC_SHIFT) - 1);
  }

  /** It names the NIC and no message. */
  static long identity(long route) {
    return Identity.of(0, Identity.Step.DATA, (int) (route >>> NIC_SHIFT) & ((1 << NIC_BITS) - 1));
  }
}
