package nsim.engine.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Recognises a mesh or torus in the heavier traffic, however its ranks are numbered. In such a
 * graph two edges that meet lie on one line exactly if they are not two sides of a square. So a
 * ring of four is found as two axes of two, which is the same graph.
 */
final class GridFinder {
  private static final int NONE = -1;

  /** Each axis at least doubles the ranks, and adds at most two neighbours. */
  private static final int MOST_NEIGHBOURS = 48;

  private final int[][] neighbours;

  private GridFinder(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  /** Leaves out ever heavier edges, such as those of a reduction, until a grid remains. */
  static Optional<TrafficGrid> find(WeightedGraph traffic) {
    long[] limits =
        IntStream.range(0, traffic.edges())
            .mapToLong(edge -> Long.highestOneBit(traffic.weight(edge)))
            .distinct()
            .sorted()
            .toArray();
    for (long limit : limits) {
      int[][] heavy = new int[traffic.size()][];
      Arrays.setAll(
          heavy,
          rank ->
              IntStream.range(traffic.first(rank), traffic.first(rank + 1))
                  .filter(edge -> traffic.weight(edge) >= limit)
                  .map(traffic::peer)
                  .sorted()
                  .toArray());
      if (Arrays.stream(heavy).anyMatch(peers -> peers.length > MOST_NEIGHBOURS)) continue;
      Optional<TrafficGrid> grid = new GridFinder(heavy).find();
      if (grid.isPresent()) return grid;
    }
    return Optional.empty();
  }

  private Optional<TrafficGrid> find() {
    int size = neighbours.length;
    int corner =
        IntStream.range(0, size)
            .boxed()
            .min(Comparator.comparingInt(rank -> neighbours[rank].length))
            .orElseThrow();
    List<List<Integer>> lines = new ArrayList<>();
    for (int next : neighbours[corner]) {
      if (lines.stream().noneMatch(line -> line.getLast() == next)) lines.add(line(corner, next));
    }
    int[] sides = lines.stream().mapToInt(List::size).toArray();
    if (Arrays.stream(sides).asDoubleStream().reduce(1, (all, side) -> all * side) != size) {
      return Optional.empty();
    }
    int[] rankAt = new int[size];
    int[] cells = new int[size];
    Arrays.fill(cells, NONE);
    for (int cell = 0; cell < size; cell++) {
      int rank = cell == 0 ? corner : rankAt(cell, lines, rankAt);
      if (rank == NONE || cells[rank] != NONE) return Optional.empty();
      rankAt[cell] = rank;
      cells[rank] = cell;
    }
    return Optional.of(new TrafficGrid(sides, cells));
  }

  /** Goes straight on, to the end of a line or round a ring. */
  private List<Integer> line(int corner, int second) {
    List<Integer> line = new ArrayList<>(List.of(corner));
    for (int next = second; next != NONE && next != corner && line.size() <= neighbours.length; ) {
      int before = line.getLast();
      int here = next;
      line.add(here);
      next =
          Arrays.stream(neighbours[here])
              .filter(after -> after != before && opposite(here, before, after) == NONE)
              .findFirst()
              .orElse(NONE);
    }
    return line;
  }

  /** A cell off the axes completes a square with three earlier ones. */
  private int rankAt(int cell, List<List<Integer>> lines, int[] earlier) {
    int back = 0;
    int onAxis = NONE;
    int stride = 1;
    for (List<Integer> line : lines) {
      int coordinate = cell / stride % line.size();
      if (coordinate > 0) {
        if (back > 0) {
          return opposite(
              earlier[cell - back - stride], earlier[cell - back], earlier[cell - stride]);
        }
        back = stride;
        onAxis = line.get(coordinate);
      }
      stride *= line.size();
    }
    return onAxis;
  }

  /** The fourth corner of a square, given one and the two beside it. */
  private int opposite(int corner, int one, int other) {
    for (int rank : neighbours[one]) {
      if (rank != corner && Arrays.binarySearch(neighbours[other], rank) >= 0) return rank;
    }
    return NONE;
  }
}
