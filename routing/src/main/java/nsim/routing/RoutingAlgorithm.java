package nsim.routing;

import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;

/**
 * A value of {@code routing.algorithm}. Algorithms are found by {@link java.util.ServiceLoader},
 * and the first that fits a topology is its default.
 */
public interface RoutingAlgorithm {
  /** Returns the name that selects this algorithm among those that fit a topology. */
  String name();

  /** Tells whether it can route on this topology. */
  boolean fits(Topology topology);

  /** Returns the keys that it reads under {@code routing}. */
  default List<String> keys() {
    return List.of();
  }

  /** Returns the fewest virtual channels with which it is free of deadlock on this topology. */
  int leastVirtualChannels(Topology topology);

  /** Builds the routing for a topology that it fits, given enough virtual channels. */
  Routing create(Topology topology, int virtualChannels, Settings settings);
}
