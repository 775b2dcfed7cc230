package nsim.engine.internal.router;

import nsim.engine.internal.stats.LinkUsage;

/** The words of one port, from the index that {@link Layout#port} gives. Its lanes follow them. */
public final class Port {
  /** Only a router's port needs the words before this; a NIC has other uses for them. */
  public static final int ROUTER_ONLY_WORDS = 2;

  /** When the crossbar input is free again. */
  static final int INPUT_FREE = 0;

  private static final int PEER = 1;

  /** When the output is free again. */
  public static final int OUTPUT_FREE = 2;

  private static final int PACKETS = 3;
  private static final int BYTES = 4;
  private static final int STALL = 5;

  /** When the last packet counted would have gone, had its tail kept up. */
  private static final int SENDING_UNTIL = 6;

  public static final int WORDS = 7;

  private Port() {}

  static void connect(long[] state, int port, int router, int farPort) {
    state[port + PEER] = ((long) router << Integer.SIZE) | farPort;
  }

  /** The router at the far end, or {@link nsim.topology.Topology#NONE}. */
  public static int peer(long[] state, int port) {
    return (int) (state[port + PEER] >> Integer.SIZE);
  }

  /** The index that the far router has for one of this port's lanes. */
  static int farLane(long[] state, int port, int lane) {
    return (int) state[port + PEER] + lane - port;
  }

  /** Counts a packet sent, and the time for which it waited only for credit. */
  public static void count(long[] state, int port, int bytes, long stall, long sendingUntil) {
    state[port + SENDING_UNTIL] = sendingUntil;
    state[port + PACKETS]++;
    state[port + BYTES] += bytes;
    state[port + STALL] += stall;
  }

  public static LinkUsage usage(
      long[] state, int port, LinkUsage.Kind kind, int from, int to, int number) {
    return new LinkUsage(
        kind, from, to, number, state[port + PACKETS], state[port + BYTES], state[port + STALL]);
  }

  public static boolean isUsed(long[] state, int port) {
    return state[port + PACKETS] != 0;
  }

  public static long sendingUntil(long[] state, int port) {
    return state[port + SENDING_UNTIL];
  }
}
