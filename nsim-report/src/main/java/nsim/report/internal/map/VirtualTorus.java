package nsim.report.internal.map;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import nsim.engine.internal.placement.Allocation;
import nsim.engine.internal.stats.LinkUsage;
import nsim.mgen.internal.text.Values;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.grid.Tofu;

/**
 * A job on a Tofu, drawn as the torus that it sees. Every link that carried anything has a mark.
 */
final class VirtualTorus {
  private static final Spot OUTSIDE = new Spot(250, 30);

  private final Grid grid;
  private final Map<Integer, Integer> placeOf = new HashMap<>();

  private VirtualTorus(Allocation job, int[] shape) {
    boolean[] wraps = new boolean[shape.length];
    Arrays.fill(wraps, true);
    grid = new Grid("torus", shape, wraps);
    for (int place = 0; place < job.size(); place++) placeOf.put(job.node(place), place);
  }

  static MapLayout of(Tofu tofu, int[] shape, List<LinkLoad> loads, int mostMarks) {
    Allocation job = Allocation.shaped(tofu, shape);
    VirtualTorus torus = new VirtualTorus(job, shape);
    MapLayout drawn = GridLayout.ofVirtual(torus.grid, mostMarks - 1);
    boolean leavesJob = loads.stream().anyMatch(load -> !torus.holds(load.link()));
    if (leavesJob) {
      drawn
          .backdrop()
          .label(OUTSIDE.plus(4 + drawn.square() / 2, 0), "routers outside the job", "left");
    }
    return new MapLayout(
        link -> torus.holds(link) ? drawn.marks().apply(torus.asSeen(link)) : Mark.square(OUTSIDE),
        drawn.idle().isEmpty()
            ? List.of()
            : MapLayout.linksOf(tofu, IntStream.range(0, job.size()).map(job::node)),
        drawn.backdrop(),
        drawn.height(),
        drawn.line(),
        drawn.square(),
        "This is the job's virtual torus of %s nodes. %s%s"
            .formatted(
                Values.formatShape(shape),
                drawn.caption(),
                drawn.idle().isEmpty()
                    ? ""
                    : " It also stands for the router's cables that are no part of this torus."));
  }

  private boolean holds(LinkId link) {
    return placeOf.containsKey(link.router());
  }

  /** A cable that joins no two neighbours of the torus is drawn with the node's own link. */
  private LinkId asSeen(LinkId link) {
    int place = Objects.requireNonNull(placeOf.get(link.router()));
    Integer next = link.isNetwork() ? placeOf.get(link.to()) : null;
    for (int port = 0; next != null && port < grid.ports(place); port++) {
      if (grid.neighbour(place, port) == next) return new LinkId(link.kind(), place, next, port);
    }
    return new LinkId(LinkUsage.Kind.INJECTION, place, place, 0);
  }
}
