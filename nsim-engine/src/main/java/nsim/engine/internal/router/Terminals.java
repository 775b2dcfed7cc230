package nsim.engine.internal.router;

/** The NICs of the router being visited, as its crossbar sees them. They count from 0. */
public interface Terminals {
  /** Takes a packet, or a bundle of so many, whose tail will reach the NIC at the given time. */
  void eject(int terminal, long arrival, long identity, long birth, int hops, int packets);

  /** Tells a NIC when it will know of room in the router's input buffer. */
  void credit(int terminal, int lane, long time, long bytes);
}
