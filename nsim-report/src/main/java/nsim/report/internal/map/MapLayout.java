package nsim.report.internal.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import nsim.engine.internal.stats.LinkUsage;
import nsim.topology.Topology;

/**
 * Where each link is drawn. Links that get the same mark share it, and it shows the busiest.
 *
 * @param idle the links to draw even if they carried nothing
 * @param line the width of a line, in pixels
 * @param square the side of a square; 0 if every mark is a cell, whose ends are two of its corners
 * @param caption how to read the picture
 */
record MapLayout(
    Function<LinkId, Mark> marks,
    List<LinkId> idle,
    Backdrop backdrop,
    double height,
    double line,
    double square,
    String caption) {
  /** More cables than these, crossing each other, are a blur. */
  static final int MOST_CABLES = 6000;

  static MapLayout ofCells(
      Function<LinkId, Mark> marks, Backdrop backdrop, double height, String caption) {
    return new MapLayout(marks, List.of(), backdrop, height, 0, 0, caption);
  }

  boolean hasCells() {
    return square == 0;
  }

  /** The links of some routers, with one for each of their nodes. */
  static List<LinkId> linksOf(Topology topology, IntStream routers) {
    List<LinkId> links = new ArrayList<>();
    routers.forEach(
        router -> {
          for (int port = 0; port < topology.ports(router); port++) {
            int next = topology.neighbour(router, port);
            if (next != Topology.NONE) {
              links.add(new LinkId(LinkUsage.Kind.NETWORK, router, next, port));
            }
          }
          for (int node = 0; node < topology.nodesAt(router); node++) {
            links.add(
                new LinkId(
                    LinkUsage.Kind.INJECTION, topology.firstNodeAt(router) + node, router, 0));
          }
        });
    return links;
  }

  /** Those between routers and those to nodes. */
  static long cables(Topology topology) {
    return IntStream.range(0, topology.routers()).mapToLong(topology::ports).sum() / 2
        + topology.nodes();
  }

  static double lineFor(long cables) {
    return Math.clamp(36 / Math.sqrt((double) cables), 0.9, 3);
  }
}
