package nsim.engine.internal.mapping;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.internal.placement.JobNodes;

/** Some of a job's nodes, halved again and again so that each half lies close together. */
final class Domain {
  private static final int MOST_SAMPLES = 8;

  /** A list of nodes is not cut nearer to its end than this share of it. */
  private static final int LEAST_PART = 8;

  private final int slots;
  private final List<Domain> halves;

  /** Nodes that stand for all, in working out distances. */
  private final int[] samples;

  private Domain(JobNodes nodes, int[] members, int[] ranksOn) {
    if (members.length == 1) {
      halves = List.of();
      slots = ranksOn[members[0]];
      samples = members;
      return;
    }
    halves = halve(nodes, members).stream().map(half -> new Domain(nodes, half, ranksOn)).toList();
    slots = halves.stream().mapToInt(Domain::slots).sum();
    int[] all = halves.stream().flatMapToInt(half -> Arrays.stream(half.samples)).toArray();
    int kept = Math.min(MOST_SAMPLES, all.length);
    samples = IntStream.range(0, kept).map(at -> all[at * all.length / kept]).toArray();
  }

  /** The nodes that are to have any ranks. */
  static Domain of(JobNodes nodes, int[] ranksOn) {
    return new Domain(
        nodes,
        IntStream.range(0, ranksOn.length).filter(node -> ranksOn[node] > 0).toArray(),
        ranksOn);
  }

  /** How many ranks each node has, if they fill a corner of the job's nodes. */
  static int[] compact(JobNodes nodes, int ranks, int perNode) {
    int[] ranksOn = new int[nodes.size()];
    int[] members = IntStream.range(0, nodes.size()).toArray();
    while (members.length > 1 && ranks > 0) {
      List<int[]> halves = halve(nodes, members);
      members = halves.getFirst();
      if (ranks <= (long) members.length * perNode) continue;
      if (ranks > (long) halves.getLast().length * perNode) {
        for (int node : members) ranksOn[node] = perNode;
        ranks -= members.length * perNode;
      }
      members = halves.getLast();
    }
    ranksOn[members[0]] = ranks;
    return ranksOn;
  }

  /** Cuts a grid across its longest axis, and anything else across its outermost. */
  private static List<int[]> halve(JobNodes nodes, int[] members) {
    if (nodes.axes() == 1) return halveList(nodes, members);
    int chosen = 0;
    int[] coordinates = {};
    for (int axis = 0; axis < nodes.axes(); axis++) {
      int along = axis;
      int[] used =
          Arrays.stream(members)
              .map(node -> nodes.coordinate(node, along))
              .distinct()
              .sorted()
              .toArray();
      if (used.length >= (nodes.isGrid() ? coordinates.length : 2)) {
        chosen = axis;
        coordinates = used;
      }
    }
    int axis = chosen;
    int middle = coordinates[(coordinates.length + 1) / 2];
    return List.of(
        Arrays.stream(members).filter(node -> nodes.coordinate(node, axis) < middle).toArray(),
        Arrays.stream(members).filter(node -> nodes.coordinate(node, axis) >= middle).toArray());
  }

  /** Cuts where the next node is furthest, and of such places at the one nearest to the middle. */
  private static List<int[]> halveList(JobNodes nodes, int[] members) {
    int margin = Math.max(1, members.length / LEAST_PART);
    int cut =
        IntStream.rangeClosed(margin, members.length - margin)
            .boxed()
            .max(
                Comparator.comparingInt(
                        (Integer at) -> nodes.distance(members[at - 1], members[at]))
                    .thenComparingInt(at -> -Math.abs(2 * at - members.length)))
            .orElseThrow();
    return List.of(Arrays.copyOf(members, cut), Arrays.copyOfRange(members, cut, members.length));
  }

  int slots() {
    return slots;
  }

  /** Two, or none if it is one node. */
  List<Domain> halves() {
    return halves;
  }

  /** The node of a domain that has no halves. */
  int node() {
    return samples[0];
  }

  double meanDistance(Domain other, JobNodes nodes) {
    long sum = 0;
    for (int one : samples) {
      for (int another : other.samples) sum += nodes.distance(one, another);
    }
    return (double) sum / samples.length / other.samples.length;
  }
}
