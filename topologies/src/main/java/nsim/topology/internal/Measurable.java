package nsim.topology.internal;

import java.util.List;

/** A topology that can be measured without a search from every router. */
public interface Measurable {
  Distances distances();

  /** Needs nodes on two routers or more. */
  Bisection bisection();

  /** The routers of each level from the leaves up, or nothing if there are no levels. */
  default List<Integer> routersByLevel() {
    return List.of();
  }
}
