package nsim.engine.internal.placement;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;

/**
 * The policy {@code tile:GRID}, for programs whose ranks exchange with their neighbours in a grid.
 */
final class TilePolicy {
  private static final String OPTION = "--placement";

  private TilePolicy() {}

  static Placement place(
      String grid, Machine machine, Optional<Allocation> job, OptionalInt asked) {
    int[] sides = sides(grid);
    double cells = Arrays.stream(sides).asDoubleStream().reduce(1, (all, side) -> all * side);
    JobNodes nodes = new JobNodes(machine, job);
    int perNode = machine.node().ranks();
    if (cells > Math.min(Placement.MOST_RANKS, (double) nodes.size() * perNode)) {
      throw new InputException(
          OPTION,
          "a grid of %s ranks does not fit on %d nodes with node.ranks-per-node %d"
              .formatted(Values.formatShape(sides), nodes.size(), perNode));
    }
    if (asked.isPresent() && asked.getAsInt() != cells) {
      throw new InputException(
          OPTION,
          "a grid of %s has %d ranks, but --ranks or the trace says %d"
              .formatted(Values.formatShape(sides), (int) cells, asked.getAsInt()));
    }
    // All faces are alike, and the grid is periodic.
    double[][] weights = new double[sides.length][];
    for (int axis = 0; axis < sides.length; axis++) {
      weights[axis] = new double[sides[axis]];
      Arrays.fill(weights[axis], cells / sides[axis]);
    }
    List<int[]> best = Tiling.best(nodes, perNode, sides, weights, 1);
    if (best.isEmpty()) {
      throw new InputException(
          OPTION,
          "a grid of %s cannot be cut into at most %d equal tiles of at most %d ranks; give more nodes, or use nsim place"
              .formatted(Values.formatShape(sides), nodes.size(), perNode));
    }
    return new Placement(
        Arrays.stream(best.getFirst()).map(nodes::node).toArray(),
        machine.topology().nodes(),
        job.flatMap(Allocation::box));
  }

  private static int[] sides(String grid) {
    if (grid.isBlank()) {
      throw new InputException(
          OPTION, "tile needs the ranks' grid, first axis fastest, as in tile:16x12x8");
    }
    try {
      return Values.shape(grid);
    } catch (BadValueException bad) {
      throw new InputException(OPTION, "the grid to tile: " + bad.reason());
    }
  }
}
