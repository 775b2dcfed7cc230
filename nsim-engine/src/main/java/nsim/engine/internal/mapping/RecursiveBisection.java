package nsim.engine.internal.mapping;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.placement.JobNodes;

/**
 * Maps any traffic by dual recursive bipartitioning (Pellegrini, 1994): the nodes are halved, and
 * the ranks are split between the halves, each drawn towards the half that is nearer its peers.
 */
final class RecursiveBisection {
  private static final int TRIES = 3;

  /** Distances are means, and are kept to this many parts of a link. */
  private static final int PARTS = 16;

  private final WeightedGraph traffic;
  private final TrafficGrid grid;
  private final JobNodes nodes;
  private final SplittableRandom random;
  private final Domain[] domainOf;

  /** Each rank's place among those of its domain. */
  private final int[] vertexOf;

  RecursiveBisection(
      WeightedGraph traffic, TrafficGrid grid, JobNodes nodes, SplittableRandom random) {
    this.traffic = traffic;
    this.grid = grid;
    this.nodes = nodes;
    this.random = random;
    domainOf = new Domain[traffic.size()];
    vertexOf = new int[traffic.size()];
  }

  /**
   * Returns each rank's node. It goes level by level, so that the peers' places are known as well.
   */
  int[] map(Domain whole) {
    Arrays.fill(domainOf, whole);
    Queue<int[]> waiting = new ArrayDeque<>();
    waiting.add(IntStream.range(0, domainOf.length).toArray());
    for (int[] ranks = waiting.poll(); ranks != null; ranks = waiting.poll()) {
      int[] members = ranks;
      List<Domain> halves = domainOf[members[0]].halves();
      if (halves.isEmpty()) continue;
      int[] parts = split(members, halves.getFirst(), halves.getLast());
      for (int vertex = 0; vertex < parts.length; vertex++) {
        domainOf[members[vertex]] = halves.get(parts[vertex]);
      }
      for (Domain half : halves) {
        waiting.add(Arrays.stream(members).filter(rank -> domainOf[rank].equals(half)).toArray());
      }
    }
    return Arrays.stream(domainOf).mapToInt(Domain::node).toArray();
  }

  private int[] split(int[] ranks, Domain first, Domain second) {
    for (int vertex = 0; vertex < ranks.length; vertex++) vertexOf[ranks[vertex]] = vertex;
    long across = Math.round(PARTS * first.meanDistance(second, nodes));
    Map<Domain, Long> pulls = new HashMap<>();
    Function<Domain, Long> pull =
        other ->
            Math.round(
                PARTS * (second.meanDistance(other, nodes) - first.meanDistance(other, nodes)));
    WeightedGraph.Builder graph = new WeightedGraph.Builder(ranks.length);
    long[] biases = new long[ranks.length];
    for (int rank : ranks) {
      for (int edge = traffic.first(rank); edge < traffic.first(rank + 1); edge++) {
        int peer = traffic.peer(edge);
        if (domainOf[peer].equals(domainOf[rank])) {
          graph.add(vertexOf[peer], across * traffic.weight(edge));
        } else {
          biases[vertexOf[rank]] +=
              pulls.computeIfAbsent(domainOf[peer], pull) * traffic.weight(edge);
        }
      }
      graph.endVertex();
    }
    Bipartition problem = new Bipartition(graph.build(), biases, first.slots());
    return problem.cheapest(
        Stream.concat(
            IntStream.range(0, 2 * grid.sides().length)
                .mapToObj(face -> problem.refine(flatCut(ranks, face, first.slots()))),
            IntStream.range(0, TRIES).mapToObj(_ -> problem.split(random))));
  }

  /** Gives the first part the ranks that are nearest to one face of their grid. */
  private int[] flatCut(int[] ranks, int face, int firstSize) {
    long[] order = new long[ranks.length];
    Arrays.setAll(order, vertex -> (long) grid.coordinate(ranks[vertex], face / 2) << 32 | vertex);
    Arrays.sort(order);
    int[] parts = new int[ranks.length];
    for (int at = firstSize; at < order.length; at++) {
      parts[(int) order[face % 2 == 0 ? at : order.length - 1 - at]] = 1;
    }
    return parts;
  }
}
