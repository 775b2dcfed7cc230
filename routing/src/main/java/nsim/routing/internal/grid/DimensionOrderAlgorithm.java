package nsim.routing.internal.grid;

import java.util.List;
import java.util.stream.IntStream;
import nsim.routing.Routing;
import nsim.routing.RoutingAlgorithm;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.internal.grid.Grid;

/** Registers {@link DimensionOrder}. */
public final class DimensionOrderAlgorithm implements RoutingAlgorithm {
  /** On a shorter ring no packet makes two hops, so no cycle of waiting can form. */
  private static final int SHORTEST_CYCLIC_RING = 4;

  @Override
  public String name() {
    return "dimension-order";
  }

  @Override
  public boolean fits(Topology topology) {
    return topology instanceof Grid;
  }

  @Override
  public List<String> keys() {
    return List.of(Ties.KEY);
  }

  @Override
  public int leastVirtualChannels(Topology topology) {
    Grid grid = (Grid) topology;
    boolean cyclic =
        IntStream.range(0, grid.axes())
            .anyMatch(axis -> grid.wraps(axis) && grid.side(axis) >= SHORTEST_CYCLIC_RING);
    return cyclic ? 2 : 1;
  }

  @Override
  public Routing create(Topology topology, int virtualChannels, Settings settings) {
    return new DimensionOrder((Grid) topology, virtualChannels, Ties.read(settings));
  }
}
