package nsim.topology.internal;

import java.util.List;

/** A topology that can be measured without a search from every router. */
public interface Measurable {
  Distances distances();

  /**
   * The cuts into halves that could be the narrowest. It needs nodes on two routers or more.
   *
   * @param rails so many neighbouring routers share their nodes, and must not be cut apart
   */
  List<Bisection> bisections(int rails);

  /**
   * Tells whether a link carries its class's full share of uniform traffic. Those of a partly
   * filled part of a machine do not.
   */
  default boolean isFullyUsed(int router, int port) {
    return true;
  }

  /** Where nodes share a router's cables to the rest of the machine, how many share how many. */
  default List<Uplinks> uplinks() {
    return List.of();
  }

  /** The routers of each level from the leaves up, or nothing if there are no levels. */
  default List<Integer> routersByLevel() {
    return List.of();
  }
}
