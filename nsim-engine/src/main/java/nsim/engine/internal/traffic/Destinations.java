package nsim.engine.internal.traffic;

/** Where a node's packets go. */
@FunctionalInterface
public interface Destinations {
  /** Takes 64 random bits for this packet. */
  int of(int source, long random);
}
