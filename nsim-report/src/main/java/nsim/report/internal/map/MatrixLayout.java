package nsim.report.internal.map;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.internal.stats.LinkUsage;
import nsim.topology.internal.fattree.FatTree;
import nsim.topology.internal.fattree.Level;

/** A network as matrices, which stay readable where its cables would cover each other. */
final class MatrixLayout {
  private static final int TOP = Backdrop.HEAD + 4;
  private static final int LEFT = 50;
  private static final int FOOT = 28;

  private static final String CELLS = " A cell shows the busiest of its links.";

  private MatrixLayout() {}

  private static Backdrop.Box box(double x, double y, double width, double height) {
    return new Backdrop.Box(x, y, width, height, 0);
  }

  /** For each level, a column for each switch and a row for each of its cables up. */
  static MapLayout of(FatTree tree, int mostMarks) {
    int levels = tree.routersByLevel().size();
    Backdrop backdrop = new Backdrop();
    Matrix[][] matrices = new Matrix[levels][];
    double top = TOP;
    for (int level = levels - 2; level >= -1; level--) {
      Level below = tree.level(Math.max(0, level));
      int rows = level < 0 ? tree.nodesAt(0) : below.parents();
      double height = Math.min(24.0 * rows, 620.0 / levels);
      String lower =
          level < 0 ? "nodes" : level == 0 ? "leaves" : "switches of level " + (level + 1);
      String upper = level < 0 ? "leaves" : level == 0 ? "spines" : "their parents";
      lower += level < 0 ? " (rows)" : " (columns)";
      upper += level < 0 ? " (columns)" : " (rows)";
      List<String> titles =
          List.of("Up from " + lower + " to " + upper, "Down from " + upper + " to " + lower);
      double y = top;
      matrices[level + 1] =
          IntStream.range(0, 2)
              .mapToObj(
                  way ->
                      new Matrix(
                              Matrix.Side.numbered(rows),
                              Matrix.Side.numbered(below.switches()),
                              box(
                                  LEFT + way * Backdrop.WIDTH / 2.0,
                                  y,
                                  Backdrop.WIDTH / 2.0 - LEFT - 14,
                                  height),
                              mostMarks / (2 * levels))
                          .drawOn(backdrop, titles.get(way)))
              .toArray(Matrix[]::new);
      top += height + 2 * FOOT;
    }
    return MapLayout.ofCells(
        link -> cell(tree, matrices, link),
        backdrop,
        top - FOOT,
        "A column is a switch, and its rows are its own nodes, or the switches above it in order of"
            + " its ports."
            + CELLS);
  }

  private static Mark cell(FatTree tree, Matrix[][] matrices, LinkId link) {
    if (!link.isNetwork()) {
      return matrices[0][link.kind() == LinkUsage.Kind.INJECTION ? 0 : 1].cell(
          link.node() % tree.level(0).children(), tree.routerOf(link.node()));
    }
    boolean up = link.from() < link.to();
    int lower = Math.min(link.from(), link.to());
    int level = tree.levelOf(lower);
    return matrices[level + 1][up ? 0 : 1].cell(
        up ? link.port() : tree.neighbourPort(link.from(), link.port()),
        lower - tree.level(level).first());
  }

  /** Group by group, and beside that each group's routers. */
  static MapLayout ofGroups(int groups, int size, int mostMarks) {
    Backdrop backdrop = new Backdrop();
    Matrix.Side all = Matrix.Side.numbered(groups);
    Matrix.Side routers = Matrix.Side.numbered(size);
    double side = Math.min(560, 56.0 * groups);
    Matrix global =
        new Matrix(all, all, box(LEFT, TOP, side, side), mostMarks / 2)
            .drawOn(backdrop, "Global links, from a group (row) to a group (column)");
    Matrix local =
        new Matrix(all, routers, box(660, TOP, 190, side), mostMarks / 4)
            .drawOn(backdrop, "Local links, from each router");
    Matrix nodes =
        new Matrix(all, routers, box(896, TOP, 190, side), mostMarks / 4)
            .drawOn(backdrop, "Links to each router's nodes");
    return MapLayout.ofCells(
        link -> {
          int group = link.router() / size;
          if (link.isNetwork() && link.to() / size != group) {
            return global.cell(group, link.to() / size);
          }
          return (link.isNetwork() ? local : nodes).cell(group, link.router() % size);
        },
        backdrop,
        TOP + side + FOOT,
        "Each row is a group. The columns on the left are groups too, and the others are that"
            + " group's routers."
            + CELLS);
  }

  /**
   * Router by router, for any graph. Those whose nodes were used come first, as a tree's leaves.
   */
  static MapLayout ofRouters(List<String> names, List<LinkLoad> loads, int mostMarks) {
    BitSet withNodes = new BitSet();
    loads.stream()
        .map(LinkLoad::link)
        .filter(link -> !link.isNetwork())
        .forEach(link -> withNodes.set(link.router()));
    int[] order =
        IntStream.concat(
                withNodes.stream(),
                IntStream.range(0, names.size()).filter(router -> !withNodes.get(router)))
            .toArray();
    int[] placeOf = new int[order.length];
    for (int place = 0; place < order.length; place++) placeOf[order[place]] = place;
    Matrix.Side all = new Matrix.Side(order.length, place -> names.get(order[place]));
    Matrix.Side ways = new Matrix.Side(2, List.of("from", "to")::get);
    Backdrop backdrop = new Backdrop();
    double left = Math.max(LEFT, all.room() + 16);
    double side = Math.min(760, 56.0 * order.length);
    Matrix network =
        new Matrix(all, all, box(left, TOP, side, side), mostMarks * 3 / 4)
            .drawOn(backdrop, "Links from a router (row) to a router (column)");
    Matrix nodes =
        new Matrix(
                new Matrix.Side(order.length, _ -> ""),
                ways,
                box(left + Math.max(side, 290) + 24, TOP, 80, side),
                mostMarks / 4)
            .drawOn(backdrop, "Its nodes");
    return MapLayout.ofCells(
        link ->
            link.isNetwork()
                ? network.cell(placeOf[link.from()], placeOf[link.to()])
                : nodes.cell(
                    placeOf[link.router()], link.kind() == LinkUsage.Kind.INJECTION ? 0 : 1),
        backdrop,
        TOP + side + FOOT + all.room(),
        "Routers whose nodes were used come first, and otherwise they stand in order of number."
            + CELLS);
  }
}
