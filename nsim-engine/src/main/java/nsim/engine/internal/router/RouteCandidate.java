package nsim.engine.internal.router;

/**
 * One output that a routing has offered, packed in a long: a port, some consecutive virtual
 * channels of it, whether they are an escape, and the routing state that a packet gets there.
 */
final class RouteCandidate {
  private static final int CHANNEL_BITS = 7;
  private static final int CHANNEL = (1 << CHANNEL_BITS) - 1;
  private static final int ESCAPE = 1 << (2 * CHANNEL_BITS);
  private static final int PORT_SHIFT = 2 * CHANNEL_BITS + 1;

  private RouteCandidate() {}

  static long of(int port, int firstChannel, int channels, int newState) {
    return ((long) newState << Integer.SIZE)
        | ((long) port << PORT_SHIFT)
        | (channels << CHANNEL_BITS)
        | firstChannel;
  }

  static long escape(int port, int channel, int newState) {
    return of(port, channel, 1, newState) | ESCAPE;
  }

  static int port(long candidate) {
    return (int) candidate >>> PORT_SHIFT;
  }

  static int firstChannel(long candidate) {
    return (int) candidate & CHANNEL;
  }

  static int channels(long candidate) {
    return ((int) candidate >>> CHANNEL_BITS) & CHANNEL;
  }

  static int newState(long candidate) {
    return (int) (candidate >> Integer.SIZE);
  }

  static boolean isEscape(long candidate) {
    return (candidate & ESCAPE) != 0;
  }
}
