package nsim.engine.internal.machine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Which node each rank is on. A node's ranks take its slots in order of rank. */
public final class Placement {
  /** A rank's number travels in 24 bits. */
  public static final int MOST_RANKS = (1 << 24) - 1;

  private final int[] nodeOfRank;

  /** Ranks sorted by node, and where each node's begin. */
  private final int[] ranksByNode;

  private final int[] starts;

  private final Optional<int[]> jobShape;
  private final Map<String, String> origin;

  public Placement(int[] nodeOfRank, int nodes) {
    this(nodeOfRank, nodes, Optional.empty());
  }

  /** Takes the sides of the job's box of nodes, if it was given one. */
  public Placement(int[] nodeOfRank, int nodes, Optional<int[]> jobShape) {
    this.jobShape = jobShape;
    origin = Map.of();
    this.nodeOfRank = nodeOfRank.clone();
    starts = new int[nodes + 1];
    for (int node : nodeOfRank) starts[node]++;
    for (int node = 1; node <= nodes; node++) starts[node] += starts[node - 1];
    ranksByNode = new int[nodeOfRank.length];
    for (int rank = nodeOfRank.length - 1; rank >= 0; rank--) {
      ranksByNode[--starts[nodeOfRank[rank]]] = rank;
    }
  }

  private Placement(Placement same, Map<String, String> origin) {
    this.origin = origin;
    jobShape = same.jobShape;
    nodeOfRank = same.nodeOfRank;
    starts = same.starts;
    ranksByNode = same.ranksByNode;
  }

  public Placement withOrigin(String key, String value) {
    Map<String, String> longer = new LinkedHashMap<>(origin);
    longer.put(key, value);
    return new Placement(this, longer);
  }

  /** How it was chosen, as the manifest tells people. */
  public Map<String, String> origin() {
    return origin;
  }

  /** The ranks asked for, or else as many as fit on so many nodes; refused if they are too many. */
  public static int rankCount(Machine machine, int nodes, OptionalInt asked) {
    long slots = (long) nodes * machine.node().ranks();
    long ranks = asked.isPresent() ? asked.getAsInt() : slots;
    if (ranks > slots) {
      throw new InputException(
          "--ranks",
          "%d ranks do not fit on %d nodes with node.ranks-per-node %d; ask for at most %d"
              .formatted(ranks, nodes, machine.node().ranks(), slots));
    }
    if (ranks > MOST_RANKS) {
      throw new InputException(
          ranks
              + " ranks are over the limit of "
              + MOST_RANKS
              + "; lower node.ranks-per-node or give --ranks");
    }
    return (int) ranks;
  }

  public Optional<int[]> jobShape() {
    return jobShape.map(int[]::clone);
  }

  public int ranks() {
    return nodeOfRank.length;
  }

  public int nodeOf(int rank) {
    return nodeOfRank[rank];
  }

  public int ranksOn(int node) {
    return starts[node + 1] - starts[node];
  }

  public int slotOf(int rank) {
    int node = nodeOfRank[rank];
    return Arrays.binarySearch(ranksByNode, starts[node], starts[node + 1], rank) - starts[node];
  }

  public int rankAt(int node, int slot) {
    return ranksByNode[starts[node] + slot];
  }
}
