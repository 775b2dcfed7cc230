package nsim.mpi.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import nsim.mgen.Communicator;

/** The edges of a distributed graph that end at one rank, and those that start there. */
public record Edges(List<Edge> in, List<Edge> out) {
  private static final int INTS_PER_EDGE = 3;

  /** A directed edge between two ranks. */
  public record Edge(int source, int destination, int weight) {}

  /** Sends each edge to both its ends, at the cost of an alltoall of sizes and an alltoallv. */
  public static Edges distribute(Communicator ranks, List<Edge> known) {
    List<List<Integer>> lists =
        Stream.<List<Integer>>generate(ArrayList::new).limit(ranks.size()).toList();
    for (Edge edge : known) {
      List<Integer> ints = List.of(edge.source, edge.destination, edge.weight);
      lists.get(edge.source).addAll(ints);
      if (edge.destination != edge.source) lists.get(edge.destination).addAll(ints);
    }
    List<int[]> blocks =
        lists.stream().map(list -> list.stream().mapToInt(Integer::intValue).toArray()).toList();
    List<Long> sent = blocks.stream().map(block -> (long) block.length * Integer.BYTES).toList();
    List<Long> expected = ranks.alltoall(Long.BYTES, sent);
    Edges own = new Edges(new ArrayList<>(), new ArrayList<>());
    ranks.alltoallv(unboxed(sent), unboxed(expected), blocks).stream()
        .filter(Objects::nonNull)
        .forEach(block -> own.add(block, ranks.rank()));
    return own;
  }

  private void add(int[] block, int rank) {
    for (int at = 0; at < block.length; at += INTS_PER_EDGE) {
      Edge edge = new Edge(block[at], block[at + 1], block[at + 2]);
      if (edge.destination == rank) in.add(edge);
      if (edge.source == rank) out.add(edge);
    }
  }

  private static long[] unboxed(List<Long> sizes) {
    return sizes.stream().mapToLong(Long::longValue).toArray();
  }
}
