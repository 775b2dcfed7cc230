package nsim.engine.internal.router;

/** Ways on that a routing has offered, as one word: consecutive channels of a port, and a state. */
final class Offer {
  private static final int CHANNEL_BITS = 7;
  private static final int CHANNEL = (1 << CHANNEL_BITS) - 1;
  private static final int ESCAPE = 1 << (2 * CHANNEL_BITS);
  private static final int PORT_SHIFT = 2 * CHANNEL_BITS + 1;

  private Offer() {}

  static long of(int portNumber, int firstChannel, int channels, int newState) {
    return ((long) newState << Integer.SIZE)
        | ((long) portNumber << PORT_SHIFT)
        | (channels << CHANNEL_BITS)
        | firstChannel;
  }

  static long escape(int portNumber, int channel, int newState) {
    return of(portNumber, channel, 1, newState) | ESCAPE;
  }

  static int portNumber(long offer) {
    return (int) offer >>> PORT_SHIFT;
  }

  static int firstChannel(long offer) {
    return (int) offer & CHANNEL;
  }

  static int channels(long offer) {
    return ((int) offer >>> CHANNEL_BITS) & CHANNEL;
  }

  static int newState(long offer) {
    return (int) (offer >> Integer.SIZE);
  }

  static boolean isEscape(long offer) {
    return (offer & ESCAPE) != 0;
  }
}
