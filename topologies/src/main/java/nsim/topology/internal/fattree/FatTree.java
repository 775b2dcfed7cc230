package nsim.topology.internal.fattree;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  FatTree(int nodes, List<Level> levels) {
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
    return levels[level].parents() + (level == 0 ? 0 : levels[level].children());
  }

  @Override
  public int neighbour(int router, int port) {
    int level = levelOf(router);
    Level here = levels[level];
    if (port < here.parents()) {
      Level above = levels[level + 1];
      return above.router(
          here.subtree(router) / above.children(), here.plane(router) + port * here.planes());
    }
    Level below = levels[level - 1];
    int child = here.subtree(router) * here.children() + port - here.parents();
    return child < below.subtrees()
        ? below.router(child, here.plane(router) % below.planes())
        : NONE;
  }

  @Override
  public int neighbourPort(int router, int port) {
    int level = levelOf(router);
    Level here = levels[level];
    if (port >= here.parents()) return here.plane(router) / levels[level - 1].planes();
    Level above = levels[level + 1];
    return above.parents() + here.subtree(router) % above.children();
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

  /** A way must go down to where the two planes agree, and up to where the subtrees do. */
  @Override
  public int distance(int fromRouter, int toRouter) {
    int lower = Math.min(fromRouter, toRouter);
    int upper = Math.max(fromRouter, toRouter);
    int low = levelOf(lower);
    int high = levelOf(upper);
    int planesApart = levels[high].plane(upper) - levels[low].plane(lower);
    int bottom = low;
    while (planesApart % levels[bottom].planes() != 0) bottom--;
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
    return new int[] {level + 1, levels[level].subtree(router), levels[level].plane(router)};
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
  public Bisection bisection() {
    Level leaves = levels[0];
    return new Bisection(
        Math.ceilDiv((long) (nodes / 2) * leaves.parents(), leaves.children()),
        "that serve half the nodes, a full leaf having %d nodes and %d up ports"
            .formatted(leaves.children(), leaves.parents()));
  }

  @Override
  public Optional<Uplinks> uplinks() {
    Level leaves = levels[0];
    return leaves.subtrees() == 1
        ? Optional.empty()
        : Optional.of(new Uplinks("leaf", leaves.children(), leaves.parents(), "up"));
  }

  @Override
  public List<Integer> routersByLevel() {
    return Arrays.stream(levels).map(Level::switches).toList();
  }
}
