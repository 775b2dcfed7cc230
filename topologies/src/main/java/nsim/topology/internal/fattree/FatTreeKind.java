package nsim.topology.internal.fattree;

import java.util.ArrayList;
import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;

/** Sizes a {@link FatTree}. Only the leaves are oversubscribed. */
public final class FatTreeKind implements TopologyKind {
  private static final int MOST_LEVELS = 24;

  /** So that a ratio such as 5:3, which no double holds, still divides the ports exactly. */
  private static final double ROUNDING = 1e-9;

  /** How the ports of a leaf below other switches are divided. */
  private record Leaf(int nodes, int parents) {}

  @Override
  public String name() {
    return "fat-tree";
  }

  @Override
  public List<String> keys() {
    return List.of("radix", "nodes", "levels", "oversubscription");
  }

  @Override
  public Topology create(Settings settings) {
    int radix = settings.integer("radix", 2);
    int nodes = settings.integer("nodes", 1);
    if (nodes > Topology.MOST_NODES) {
      throw settings.refuse("nodes", "the limit is " + Topology.MOST_NODES);
    }
    Leaf leaf = leaf(settings, radix);
    int fewest = 1;
    while (capacity(radix, leaf, fewest) < nodes) {
      if (++fewest > MOST_LEVELS) {
        throw settings.refuse(
            "radix",
            "switches of %d ports cannot join %d nodes; give at least 4".formatted(radix, nodes));
      }
    }
    int levels = settings.integer("levels", 1, fewest);
    if (levels < fewest) {
      throw settings.refuse(
          "levels",
          "with radix %d and levels %d a tree holds at most %d nodes; %d nodes need %d levels, or a larger radix"
              .formatted(radix, levels, capacity(radix, leaf, levels), nodes, fewest));
    }
    if (levels > MOST_LEVELS) throw settings.refuse("levels", "the limit is " + MOST_LEVELS);
    return new FatTree(nodes, levels(settings, radix, leaf, nodes, levels));
  }

  private static Leaf leaf(Settings settings, int radix) {
    double ratio = settings.number("oversubscription", 1);
    if (ratio < 1 || ratio > radix - 1) {
      throw settings.refuse(
          "oversubscription",
          "a leaf of %d ports can have from 1 (full bisection) to %d nodes for each up port"
              .formatted(radix, radix - 1));
    }
    int parents = (int) (radix / (1 + ratio) + ROUNDING);
    return new Leaf((int) (parents * ratio + ROUNDING), parents);
  }

  private static long capacity(int radix, Leaf leaf, int levels) {
    return levels == 1
        ? radix
        : (long) (Math.pow(Math.floorDiv(radix, 2), levels - 2) * leaf.nodes() * radix);
  }

  private static List<Level> levels(Settings settings, int radix, Leaf leaf, int nodes, int count) {
    List<Level> levels = new ArrayList<>();
    long first = 0;
    long planes = 1;
    long childNodes = 1;
    int below = nodes;
    for (int level = 0; level < count; level++) {
      boolean top = level == count - 1;
      int children = top ? below : Math.min(below, level == 0 ? leaf.nodes() : radix / 2);
      int parents = top ? 0 : level == 0 ? leaf.parents() : radix / 2;
      int subtrees = Math.ceilDiv(below, children);
      if (planes > Topology.MOST_NODES || first + subtrees * planes > Topology.MOST_NODES) {
        throw settings.refuse(
            settings.has("levels") ? "levels" : "radix",
            "the tree would have over %d switches; give fewer levels or a larger radix"
                .formatted(Topology.MOST_NODES));
      }
      levels.add(
          new Level((int) first, subtrees, children, parents, (int) planes, (int) childNodes));
      first += subtrees * planes;
      planes *= parents;
      childNodes *= children;
      below = subtrees;
    }
    return levels;
  }
}
