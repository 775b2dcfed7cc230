package nsim.report.internal.map;

import java.util.Collections;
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

  static MapLayout of(FatTree tree, int mostMarks) {
    TreeLayout layout = new TreeLayout(tree);
    long cables = MapLayout.cables(tree);
    return cables <= Math.min(mostMarks, MapLayout.MOST_CABLES)
        ? layout.lines(cables)
        : layout.tiles(mostMarks);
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

  private MapLayout tiles(int mostMarks) {
    int most = Collections.max(tree.routersByLevel());
    int columns = Math.min(most, Integer.highestOneBit((int) Math.sqrt(most * 2.0 * levels)) * 2);
    Panels panels = Panels.fit(levels, columns, Math.ceilDiv(most, columns), 1, 760);
    return panels.tiles(
        router -> {
          int level = tree.levelOf(router);
          return panels.centre(levels - 1 - level, router - tree.level(level).first());
        },
        panels.backdrop(panel -> name(levels - 1 - panel)),
        mostMarks,
        "Each level's switches stand in order, row by row.");
  }
}
