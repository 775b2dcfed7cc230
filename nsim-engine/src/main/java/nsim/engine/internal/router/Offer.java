package nsim.engine.internal.router;

/** A way on that a routing has offered, as one word: consecutive lanes of a port, and a state. */
final class Offer {
  private static final int LANE_BITS = 24;
  private static final int CHANNEL_BITS = 7;
  private static final long ESCAPE = 1L << (LANE_BITS + CHANNEL_BITS);

  private Offer() {}

  static long of(int firstLane, int channels, int newState) {
    return ((long) newState << Integer.SIZE) | (channels << LANE_BITS) | firstLane;
  }

  static long escape(int lane, int newState) {
    return of(lane, 1, newState) | ESCAPE;
  }

  static int firstLane(long offer) {
    return (int) offer & ((1 << LANE_BITS) - 1);
  }

  static int channels(long offer) {
    return (int) (offer >>> LANE_BITS) & ((1 << CHANNEL_BITS) - 1);
  }

  static int newState(long offer) {
    return (int) (offer >> Integer.SIZE);
  }

  static boolean isEscape(long offer) {
    return (offer & ESCAPE) != 0;
  }
}
