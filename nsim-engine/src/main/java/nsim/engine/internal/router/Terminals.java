package nsim.engine.internal.router;

/** The NICs, as their router sees them. Terminals count from 0 on each router. */
public interface Terminals {
  /** Takes a packet whose tail will reach the NIC at the given time. */
  void eject(int router, int terminal, long arrival, long identity, long birth, int hops);

  /** Tells a NIC when it will know of room in the router's input buffer. */
  void credit(int router, int terminal, long time, int bytes);
}
