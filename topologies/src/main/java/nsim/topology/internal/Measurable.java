package nsim.topology.internal;

import java.util.List;
import java.util.Optional;

/** A topology that can be measured without a search from every router. */
public interface Measurable {
  Distances distances();

  /** The cuts into halves that could be the narrowest. It needs nodes on two routers or more. */
  List<Bisection> bisections();

  /** Where nodes share a router's cables to the rest of the machine, how many share how many. */
  default Optional<Uplinks> uplinks() {
    return Optional.empty();
  }

  /** The routers of each level from the leaves up, or nothing if there are no levels. */
  default List<Integer> routersByLevel() {
    return List.of();
  }
}
