package nsim.engine.internal.mapping;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A grid that the ranks are thought to form.
 *
 * @param cells each rank's cell, counted with the first axis fastest
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record TrafficGrid(int[] sides, int[] cells) {
  private static final int MOST_AXES = 4;
  private static final int SAMPLED_EDGES = 1000;

  /** The grid that the traffic forms, or else the one that suits it best in order of rank. */
  static TrafficGrid of(WeightedGraph traffic, SplittableRandom random) {
    return GridFinder.find(traffic).orElseGet(() -> inOrderOfRank(traffic, random));
  }

  /** This serves stencils with diagonals, and exchanges within rows and columns. */
  private static TrafficGrid inOrderOfRank(WeightedGraph traffic, SplittableRandom random) {
    int[] cells = IntStream.range(0, traffic.size()).toArray();
    int[] ranks =
        random
            .ints(SAMPLED_EDGES, 0, traffic.size())
            .filter(rank -> traffic.degree(rank) > 0)
            .toArray();
    int[] edges =
        Arrays.stream(ranks)
            .map(rank -> traffic.first(rank) + random.nextInt(traffic.degree(rank)))
            .toArray();
    TrafficGrid best = new TrafficGrid(new int[] {cells.length}, cells);
    long least = Long.MAX_VALUE;
    for (int[] sides :
        shapes(cells.length, MOST_AXES)
            .sorted(Comparator.comparingInt(shape -> shape.length))
            .toList()) {
      TrafficGrid grid = new TrafficGrid(sides, cells);
      long cost = 0;
      for (int at = 0; at < ranks.length && cost < least; at++) {
        cost +=
            traffic.weight(edges[at])
                * traffic.degree(ranks[at])
                * grid.steps(ranks[at], traffic.peer(edges[at]));
      }
      if (cost < least) {
        least = cost;
        best = grid;
      }
    }
    return best;
  }

  private static Stream<int[]> shapes(int size, int axes) {
    Stream<int[]> line = Stream.<int[]>of(new int[] {size});
    if (axes == 1) return line;
    return Stream.concat(
        line,
        IntStream.rangeClosed(2, size / 2)
            .filter(side -> size % side == 0)
            .boxed()
            .flatMap(
                side ->
                    shapes(size / side, axes - 1)
                        .map(
                            rest ->
                                IntStream.concat(IntStream.of(side), Arrays.stream(rest))
                                    .toArray())));
  }

  int coordinate(int rank, int axis) {
    int cell = cells[rank];
    for (int faster = 0; faster < axis; faster++) cell /= sides[faster];
    return cell % sides[axis];
  }

  private int steps(int one, int other) {
    int steps = 0;
    for (int axis = 0; axis < sides.length; axis++) {
      int apart = Math.abs(coordinate(one, axis) - coordinate(other, axis));
      steps += Math.min(apart, sides[axis] - apart);
    }
    return steps;
  }

  /**
   * For each axis, the traffic that passes from each coordinate to the next, by the shorter way.
   */
  double[][] crossing(WeightedGraph traffic) {
    double[][] weights = new double[sides.length][];
    for (int axis = 0; axis < sides.length; axis++) {
      int side = sides[axis];
      // Each edge adds to a run of coordinates, so only the ends of that run are noted.
      double[] changes = new double[2 * side];
      for (int rank = 0; rank < cells.length; rank++) {
        int from = coordinate(rank, axis);
        for (int edge = traffic.first(rank); edge < traffic.first(rank + 1); edge++) {
          int ahead = Math.floorMod(coordinate(traffic.peer(edge), axis) - from, side);
          double weight = (double) (traffic.weight(edge) * (1 + Integer.signum(side - 2 * ahead)));
          changes[from] += weight;
          changes[from + ahead] -= weight;
        }
      }
      weights[axis] = new double[side];
      double sum = 0;
      for (int at = 0; at < changes.length; at++) {
        sum += changes[at];
        weights[axis][at % side] += sum;
      }
    }
    return weights;
  }
}
