package nsim.report.internal.map;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import nsim.topology.Topology;
import nsim.topology.internal.dragonfly.Dragonfly;
import nsim.topology.internal.dragonfly.DragonflyPlus;

/** A dragonfly or dragonfly+ as a ring of groups, and an unknown topology as one such group. */
final class GroupLayout {
  private static final int MOST_GROUPS = 48;
  private static final int MOST_IN_A_RING = 128;
  private static final double RADIUS = 390;
  private static final String CABLES =
      " A line is a cable, in the colour of its busier direction. A square is the busiest link"
          + " between a router and its nodes.";

  private final int groups;
  private final int size;

  /** How many of a group's routers, the last ones, are spines. */
  private final int spines;

  private GroupLayout(int groups, int size, int spines) {
    this.groups = groups;
    this.size = size;
    this.spines = spines;
  }

  static Optional<MapLayout> of(Dragonfly dragonfly, int mostMarks) {
    return new GroupLayout(dragonfly.groups(), dragonfly.groupSize(), 0)
        .layout(dragonfly, mostMarks, "its routers round the edge.");
  }

  static Optional<MapLayout> of(DragonflyPlus plus, int mostMarks) {
    return new GroupLayout(plus.groups(), plus.leaves() + plus.spines(), plus.spines())
        .layout(plus, mostMarks, "its leaves on the outer edge and its spines on the inner.");
  }

  /** There is none if the cables are too many. */
  private Optional<MapLayout> layout(Topology topology, int mostMarks, String inDisc) {
    long cables = MapLayout.cables(topology);
    if (groups > MOST_GROUPS || cables > Math.min(mostMarks, 2 * MapLayout.MOST_CABLES)) {
      return Optional.empty();
    }
    MapLayout layout =
        lines(
            MapLayout.linksOf(topology, IntStream.range(0, topology.routers())),
            cables,
            "Each disc is a group, with " + inDisc);
    if (groups == 1) {
      name(IntStream.range(0, size).mapToObj(Integer::toString).toList(), layout.backdrop());
    }
    return Optional.of(layout);
  }

  static Optional<MapLayout> unknown(List<String> names, int links, int mostMarks) {
    if (names.size() > MOST_IN_A_RING || links > Math.min(mostMarks, MapLayout.MOST_CABLES)) {
      return Optional.empty();
    }
    GroupLayout ring = new GroupLayout(1, names.size(), 0);
    MapLayout layout =
        ring.lines(
            List.of(),
            links,
            "This topology has no layout of its own, so routers stand in order of number.");
    ring.name(names, layout.backdrop());
    return Optional.of(layout);
  }

  /** A name runs outwards, so that it covers no cable. */
  private void name(List<String> names, Backdrop backdrop) {
    for (int router = 0; router < size; router++) {
      Spot spot = centre(0).towards(angleOf(router), groupRadius() + 20);
      int side = Long.signum(Math.round(spot.x() - centre(0).x()));
      backdrop.label(
          spot.plus(-6 * side, 0),
          names.get(router),
          List.of("right", "center", "left").get(side + 1));
    }
  }

  private double groupRadius() {
    if (groups == 1) return RADIUS * 0.8;
    double sine = StrictMath.sin(Math.PI / groups);
    return 0.84 * RADIUS * sine / (1 + sine);
  }

  private double angle(int group) {
    return 360.0 * group / groups - 90;
  }

  private Spot centre(int group) {
    Spot middle = new Spot(Backdrop.WIDTH / 2.0, Backdrop.HEAD + RADIUS - 10);
    return groups == 1 ? middle : middle.towards(angle(group), RADIUS - groupRadius());
  }

  /** The angle of a router in its group. Leaves are centred on the side that faces outwards. */
  private double angleOf(int router) {
    double outermost = spines == 0 ? 0 : (size - spines - 1) / 2.0;
    return angle(router / size) + 360.0 * (router % size - outermost) / size;
  }

  private Spot spot(int router) {
    return centre(router / size).towards(angleOf(router), groupRadius());
  }

  private MapLayout lines(List<LinkId> idle, long cables, String arrangement) {
    Backdrop backdrop = new Backdrop();
    double radius = groupRadius() + 4;
    for (int group = 0; groups > 1 && group < groups; group++) {
      Spot corner = centre(group).plus(-radius, -radius);
      backdrop.boxes.add(new Backdrop.Box(corner.x(), corner.y(), 2 * radius, 2 * radius, radius));
      backdrop.label(
          centre(group).towards(angle(group), radius + 13), Integer.toString(group), "center");
    }

    for (int router = 0; router < groups * size; router++) {
      if (router % size >= size - spines) backdrop.switches.add(spot(router));
    }
    return new MapLayout(
        link ->
            link.isNetwork()
                ? Mark.line(
                    spot(Math.min(link.from(), link.to())), spot(Math.max(link.from(), link.to())))
                : Mark.square(spot(link.router())),
        idle,
        backdrop,
        Backdrop.HEAD + 2 * RADIUS + 24,
        MapLayout.lineFor(cables / 2 + 1),
        Math.clamp(2 * groupRadius() / size, 3, 10),
        arrangement + CABLES);
  }
}
