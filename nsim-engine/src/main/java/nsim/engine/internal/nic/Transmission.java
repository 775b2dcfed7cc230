package nsim.engine.internal.nic;

/** The five words of a message in a NIC's queue, however many packets it will be. */
final class Transmission {
  static final int READY = 0;
  static final int REMAINING_BYTES = 1;
  static final int IDENTITY = 2;
  static final int DESTINATION = 3;

  /** In millionths of a packet time. */
  static final int GAP = 4;

  static final int WORDS = 5;

  private Transmission() {}
}
