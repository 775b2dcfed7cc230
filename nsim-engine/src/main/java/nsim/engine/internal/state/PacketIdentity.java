package nsim.engine.internal.state;

import java.util.List;

/**
 * The word by which a packet names its message: the sender, the sender's own count of messages,
 * what the packet is for, and the NIC at which it arrives.
 */
public final class PacketIdentity {
  /** What a packet is for. */
  public enum Kind {
    DATA,
    REQUEST,
    REPLY
  }

  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final long LAST = 1;
  private static final int NIC_SHIFT = 1;
  private static final int KIND_SHIFT = 7;
  private static final int MESSAGE_SHIFT = 9;
  private static final int SENDER_BITS = 24;
  private static final int SEQUENCE_MASK = Integer.MAX_VALUE;

  private PacketIdentity() {}

  /** Names a message. The count may wrap, as no sender has 2^31 messages under way. */
  public static long message(int sender, int sequence) {
    return ((long) (sequence & SEQUENCE_MASK) << SENDER_BITS) | sender;
  }

  @SuppressWarnings("EnumOrdinal") // The number never leaves the run.
  public static long of(long message, Kind kind, int nic) {
    return (message << MESSAGE_SHIFT)
        | ((long) kind.ordinal() << KIND_SHIFT)
        | ((long) nic << NIC_SHIFT);
  }

  public static long messageOf(long identity) {
    return identity >>> MESSAGE_SHIFT;
  }

  public static int sender(long message) {
    return (int) message & ((1 << SENDER_BITS) - 1);
  }

  public static int sequence(long message) {
    return (int) (message >>> SENDER_BITS);
  }

  public static Kind kind(long identity) {
    return KINDS.get((int) (identity >>> KIND_SHIFT) & 3);
  }

  public static int nic(long identity) {
    return (int) (identity >>> NIC_SHIFT) & 63;
  }

  /** Marks the packet that its NIC sends last. */
  public static long last(long identity) {
    return identity | LAST;
  }

  public static boolean isLast(long identity) {
    return (identity & LAST) != 0;
  }

  /** What all packets of one NIC's part of a message share. */
  public static long part(long identity) {
    return identity & ~LAST;
  }
}
