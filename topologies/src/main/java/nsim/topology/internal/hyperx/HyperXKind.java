package nsim.topology.internal.hyperx;

import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;
import nsim.topology.internal.grid.Grid;

/** Registers {@link HyperX}. */
public final class HyperXKind implements TopologyKind {
  private static final String SHAPE = "shape";
  private static final String NODES = "nodes-per-router";

  /** Placement has a name for each axis of the nodes, and a router's own nodes take the first. */
  private static final int MOST_AXES = Grid.MOST_AXES - 1;

  @Override
  public String name() {
    return "hyperx";
  }

  @Override
  public List<String> keys() {
    return List.of(SHAPE, NODES);
  }

  @Override
  public Topology create(Settings settings) {
    int[] sides = settings.shape(SHAPE);
    if (sides.length > MOST_AXES) {
      throw settings.refuse(
          SHAPE, "that is " + sides.length + " dimensions; the limit is " + MOST_AXES);
    }
    int nodes = settings.integer(NODES, 1);
    Grid.checkSize(settings, sides, nodes);
    HyperX hyperX = new HyperX(nodes, sides);
    if (hyperX.ports(0) > Short.MAX_VALUE) {
      throw settings.refuse(
          SHAPE,
          "a router would have %d ports to others, and may have at most %d; give more axes with shorter sides"
              .formatted(hyperX.ports(0), Short.MAX_VALUE));
    }
    return hyperX;
  }
}
