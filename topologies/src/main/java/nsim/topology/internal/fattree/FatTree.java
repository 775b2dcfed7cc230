package nsim.topology.internal.fattree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nsim.topology.Topology;
import nsim.topology.internal.Bisection;
import nsim.topology.internal.Distances;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Uplinks;

/**
 * A folded Clos network that fills in node order. A subtree with no node is left out, and one with
 * any keeps all its switches, so a partly filled tree has the bandwidth of a full one.
 */
public final class FatTree implements Topology, Measurable {
  private final int nodes;
  private final Level[] levels;
  private final List<String> cableNames;

  /** The cables between a top switch and each switch that it serves. */
  private final int parallelLinks;

  /** With rails, the last unit has spare ports: these are the ports in use, and those before it. */
  private final int cabled;

  private final int inFullUnits;

  FatTree(int nodes, List<Level> levels, int parallelLinks, int cabled, int inFullUnits) {
    this.cabled = cabled;
    this.inFullUnits = inFullUnits;
    this.parallelLinks = parallelLinks;
    this.nodes = nodes;
    this.levels = levels.toArray(Level[]::new);
    cableNames = IntStream.range(1, levels.size()).mapToObj(level -> "level-" + level).toList();
  }

  /** Leaves are level 0. */
  public int levelOf(int router) {
    int level = levels.length - 1;
    while (router < levels[level].first()) level--;
    return level;
  }

  public Level level(int level) {
    return levels[level];
  }

  /**
   * The cables from a switch of this level to each of its children. Its down ports have the first
   * cable to every child, then the second, and so on.
   */
  public int cablesToChild(int level) {
    return level == levels.length - 1 ? parallelLinks : 1;
  }

  /** The different ways from a leaf to the top. */
  public int waysUp() {
    return top().width() * parallelLinks;
  }

  public Level top() {
    return levels[levels.length - 1];
  }

  @Override
  public String kindName() {
    return "fat-tree";
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public int routers() {
    return top().first() + top().switches();
  }

  @Override
  public int ports(int router) {
    int level = levelOf(router);
    return levels[level].parents()
        + (level == 0 ? 0 : levels[level].children() * cablesToChild(level));
  }

  @Override
  public int neighbour(int router, int port) {
    int level = levelOf(router);
    Level here = levels[level];
    if (port < here.parents()) {
      Level above = levels[level + 1];
      return above.router(
          here.subtree(router) / above.children(),
          here.place(router) + port / cablesToChild(level + 1) * here.width());
    }
    Level below = levels[level - 1];
    int child = here.subtree(router) * here.children() + (port - here.parents()) % here.children();
    return child < below.subtrees()
        ? below.router(child, here.place(router) % below.width())
        : NONE;
  }

  @Override
  public int neighbourPort(int router, int port) {
    int level = levelOf(router);
    Level here = levels[level];
    if (port >= here.parents()) {
      int cable = (port - here.parents()) / here.children();
      return here.place(router) / levels[level - 1].width() * cablesToChild(level) + cable;
    }
    Level above = levels[level + 1];
    int cable = port % cablesToChild(level + 1);
    return above.parents() + cable * above.children() + here.subtree(router) % above.children();
  }

  @Override
  public int routerOf(int node) {
    return node / levels[0].children();
  }

  @Override
  public int nodesAt(int router) {
    Level leaves = levels[0];
    return router < leaves.subtrees()
        ? Math.min(leaves.children(), nodes - firstNodeAt(router))
        : 0;
  }

  @Override
  public int firstNodeAt(int router) {
    return router * levels[0].children();
  }

  /** A way must go down to where the two places agree, and up to where the subtrees do. */
  @Override
  public int distance(int fromRouter, int toRouter) {
    int lower = Math.min(fromRouter, toRouter);
    int upper = Math.max(fromRouter, toRouter);
    int low = levelOf(lower);
    int high = levelOf(upper);
    int placesApart = levels[high].place(upper) - levels[low].place(lower);
    int bottom = low;
    while (placesApart % levels[bottom].width() != 0) bottom--;
    int one = levels[low].subtree(lower);
    for (int level = low + 1; level <= high; level++) one /= levels[level].children();
    int top = high;
    for (int other = levels[high].subtree(upper); one != other; top++) {
      one /= levels[top + 1].children();
      other /= levels[top + 1].children();
    }
    return 2 * (top - bottom) - (high - low);
  }

  @Override
  public int[] routerCoordinates(int router) {
    int level = levelOf(router);
    return new int[] {level + 1, levels[level].subtree(router), levels[level].place(router)};
  }

  @Override
  public String dimension(int router, int port) {
    int level = levelOf(router);
    return cableNames.get(port < levels[level].parents() ? level : level - 1);
  }

  /** Each level at which two nodes are in different subtrees adds two hops. */
  @Override
  public Distances distances() {
    int diameter = 0;
    double mean = 0;
    for (Level level : levels) {
      if (level.subtrees() == 1) break;
      double full = (double) level.childNodes() * level.children();
      double last = nodes - (level.subtrees() - 1) * full;
      double pairsWithin = (level.subtrees() - 1) * full * full + last * last;
      diameter += 2;
      mean += 2 * (1 - pairsWithin / nodes / nodes);
    }
    return Distances.exact(diameter, mean);
  }

  @Override
  public List<Bisection> bisections(int rails) {
    long half = cabled / rails / 2 * (long) rails;
    return uplinks().stream()
        .map(
            part ->
                new Bisection(
                    part.cables().keySet().iterator().next(),
                    Math.ceilDiv(half * part.allCables(), part.nodes()),
                    "that serve half the nodes, a full %s having %d cables to nodes and %d up"
                        .formatted(part.part(), part.nodes(), part.allCables())))
        .toList();
  }

  @Override
  public List<Uplinks> uplinks() {
    List<Uplinks> parts = new ArrayList<>();
    for (int number = 0; levels[number].subtrees() > 1; number++) {
      Level level = levels[number];
      parts.add(
          new Uplinks(
              number == 0 ? "leaf" : "subtree of " + (number + 1) + " levels",
              (long) level.childNodes() * level.children(),
              cableNames.get(number),
              (long) level.width() * level.parents(),
              "up"));
    }
    return parts;
  }

  /** Only the links up from full subtrees count, or from the first if none is full. */
  @Override
  public boolean isFullyUsed(int router, int port) {
    Level level = levels[levelOf(router)];
    int subtree = level.subtree(router);
    return port < level.parents()
        && (subtree == 0 || (subtree + 1L) * level.childNodes() * level.children() <= inFullUnits);
  }

  @Override
  public List<Integer> routersByLevel() {
    return Arrays.stream(levels).map(Level::switches).toList();
  }
}
