package nsim.report.internal.map;

import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import nsim.topology.internal.fattree.FatTree;

/** A fat tree as its levels, the top one first. */
final class TreeLayout {
  private static final int LEFT = 70;
  private static final int RIGHT = 20;

  private final FatTree tree;
  private final int levels;

  private TreeLayout(FatTree tree) {
    this.tree = tree;
    levels = tree.routersByLevel().size();
  }

  /** There is none if the cables are too many. */
  static Optional<MapLayout> of(FatTree tree, int mostMarks) {
    long cables = MapLayout.cables(tree);
    return cables <= Math.min(mostMarks, MapLayout.MOST_CABLES)
        ? Optional.of(new TreeLayout(tree).lines(cables))
        : Optional.empty();
  }

  private MapLayout lines(long cables) {
    Backdrop backdrop = new Backdrop();
    for (int level = -1; level < levels; level++) {
      backdrop.label(new Spot(LEFT - 8, y(level)), level < 0 ? "nodes" : name(level), "right");
    }
    for (int router = 0; router < tree.routers(); router++) backdrop.switches.add(spot(router));
    return new MapLayout(
        link ->
            link.isNetwork()
                ? Mark.line(
                    spot(Math.min(link.from(), link.to())), spot(Math.max(link.from(), link.to())))
                : Mark.line(new Spot(x(link.node(), tree.nodes()), y(-1)), spot(link.router())),
        MapLayout.linksOf(tree, IntStream.range(0, tree.routers())),
        backdrop,
        y(-1) + 24,
        MapLayout.lineFor(cables),
        Math.clamp(500.0 / Collections.max(tree.routersByLevel()), 2, 10),
        "Nodes and each level's switches stand in order from the left. A line is a cable, in the"
            + " colour of its busier direction.");
  }

  private static String name(int level) {
    return "level " + (level + 1);
  }

  /** Nodes are level -1. */
  private double y(int level) {
    double step = Math.min(280, 520.0 / Math.max(1, levels - 1));
    return Backdrop.HEAD + 10 + (levels - 1 - Math.max(0, level)) * step + (level < 0 ? 110 : 0);
  }

  private static double x(int index, int count) {
    return LEFT + (index + 0.5) / count * (Backdrop.WIDTH - LEFT - RIGHT);
  }

  private Spot spot(int router) {
    int level = tree.levelOf(router);
    return new Spot(x(router - tree.level(level).first(), tree.level(level).switches()), y(level));
  }
}
