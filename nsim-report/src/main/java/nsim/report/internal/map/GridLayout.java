package nsim.report.internal.map;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import nsim.topology.Topology;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.grid.Tofu;
import nsim.topology.internal.hyperx.HyperX;

/** A torus, mesh, Tofu or HyperX as planes of its first two axes. */
final class GridLayout {
  private static final double LEAST_PITCH = 13;
  private static final int LONGEST_ROW = 48;
  private static final double[] ANGLES = {0, 90, -45, -135, -22, -158, -68, -112};

  private final Topology topology;

  /** Where its routers stand. */
  private final Grid grid;

  private final List<String> names;

  /** For each axis, the coordinates that are shown, in order. */
  private final int[][] shown;

  /** The axes that have several of those. The first two lie in the plane. */
  private final int[] axes;

  /** The others, from the one that runs fastest through the panels. */
  private final int[] folded;

  private GridLayout(Topology topology, Grid grid, int[][] shown) {
    this(topology, grid, shown, Grid.axisNames(grid.axes()));
  }

  private GridLayout(Topology topology, Grid grid, int[][] shown, List<String> names) {
    this.topology = topology;
    this.grid = grid;
    this.shown = shown;
    this.names = names;
    int[] several =
        IntStream.range(0, grid.axes()).filter(axis -> shown[axis].length > 1).toArray();
    axes = several.length == 0 ? new int[] {0} : several;
    // The planes of one unit of a Tofu stand together.
    folded =
        Arrays.stream(axes)
            .skip(2)
            .boxed()
            .sorted(Comparator.comparing(axis -> grid instanceof Tofu && axis < Tofu.A))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  static MapLayout of(Grid grid, List<LinkLoad> loads, int mostMarks) {
    return of(grid, grid, loads, mostMarks);
  }

  static MapLayout of(HyperX hyperX, List<LinkLoad> loads, int mostMarks) {
    return of(hyperX, hyperX.box(), loads, mostMarks);
  }

  /** All of a job's virtual torus, whose axes have capitals. */
  static MapLayout ofVirtual(Grid grid, int mostMarks) {
    int[][] all = new int[grid.axes()][];
    Arrays.setAll(all, axis -> IntStream.range(0, grid.side(axis)).toArray());
    return new GridLayout(grid, grid, all, List.of("X", "Y", "Z")).layout(mostMarks);
  }

  /** Leaves out the coordinates that no packet touched, if the whole machine is large. */
  private static MapLayout of(Topology topology, Grid grid, List<LinkLoad> loads, int mostMarks) {
    int[][] all = new int[grid.axes()][];
    int[][] used = new int[grid.axes()][];
    for (int axis = 0; axis < all.length; axis++) {
      BitSet seen = new BitSet();
      for (LinkLoad load : loads) {
        seen.set(grid.coordinate(load.link().router(), axis));
        if (load.link().isNetwork()) seen.set(grid.coordinate(load.link().to(), axis));
      }
      all[axis] = IntStream.range(0, grid.side(axis)).toArray();
      used[axis] = seen.stream().toArray();
    }
    GridLayout whole = new GridLayout(topology, grid, all);
    return (whole.hasRoomForLines(mostMarks) ? whole : new GridLayout(topology, grid, used))
        .layout(mostMarks);
  }

  private int length(int axis) {
    return shown[axis].length;
  }

  private Panels panels(double height) {
    int count = Arrays.stream(folded).map(this::length).reduce(1, Math::multiplyExact);
    int first = length(axes[0]);
    if (axes.length == 1) {
      int columns =
          first <= LONGEST_ROW
              ? first
              : Math.max(32, Integer.highestOneBit((int) Math.sqrt(first)) * 2);
      return Panels.fit(1, columns, Math.ceilDiv(first, columns), 1, height);
    }
    int period = folded.length == 0 ? 1 : length(folded[0]);
    return Panels.fit(
        count, first, length(axes[1]), grid instanceof Tofu ? Tofu.UNIT_NODES : period, height);
  }

  private Panels linePanels() {
    Panels onOneScreen = panels(680);
    return onOneScreen.pitch() >= 5.0 * axes.length + 8 ? onOneScreen : panels(1150);
  }

  private long routers() {
    return Arrays.stream(shown).mapToLong(values -> values.length).reduce(1, Math::multiplyExact);
  }

  private boolean hasRoomForLines(int mostMarks) {
    return routers() * (2L * axes.length + 1) <= mostMarks && linePanels().pitch() >= LEAST_PITCH;
  }

  private MapLayout layout(int mostMarks) {
    boolean lines = hasRoomForLines(mostMarks);
    Panels panels = lines ? linePanels() : panels(860);
    Backdrop backdrop = panels.backdrop(this::title);
    int[] first = shown[axes[0]];
    if (axes.length > 1) {
      panels.number(
          backdrop, at -> Integer.toString(first[at]), at -> Integer.toString(shown[axes[1]][at]));
    } else if (panels.rows() == 1) {
      panels.number(backdrop, at -> Integer.toString(first[at]), _ -> "");
    } else {
      panels.number(backdrop, _ -> "", at -> Integer.toString(first[at * panels.columns()]));
    }
    if (!lines) {
      return panels.tiles(router -> centre(panels, router), backdrop, mostMarks, arrangement());
    }
    drawKey(backdrop);
    double square = Math.max(3, panels.pitch() / 5);
    return new MapLayout(
        link -> mark(panels, link, square),
        MapLayout.linksOf(topology, IntStream.range(0, grid.routers()).filter(this::isShown))
            .stream()
            .filter(link -> !link.isNetwork() || length(Grid.axisOf(spoke(link))) > 1)
            .toList(),
        backdrop,
        panels.height(),
        Math.clamp(panels.pitch() / (2 * axes.length + 3), 1.4, 6),
        square,
        arrangement()
            + (topology instanceof HyperX
                ? " Each spoke is the busiest of the links that leave"
                : " Each spoke is the link that leaves")
            + " a router in that direction, as in the key. The square is the busiest link between"
            + (topology.nodesAt(0) > 1
                ? " the router and its nodes."
                : " the router and its node."));
  }

  private String arrangement() {
    String first = names.get(axes[0]);
    return (axes.length == 1
            ? "Routers stand in order of " + first + "."
            : "In each plane, " + first + " runs to the right and " + names.get(axes[1]) + " down.")
        + (routers() < grid.routers() ? " Coordinates that no packet touched are left out." : "");
  }

  private void drawKey(Backdrop backdrop) {
    Spot centre = new Spot(Backdrop.WIDTH / 2.0, 44);
    backdrop.switches.add(centre);
    for (int index = 0; index < axes.length; index++) {
      backdrop.strokes.add(
          new Backdrop.Stroke(
              centre.towards(ANGLES[index], -20), centre.towards(ANGLES[index], 24)));
      backdrop.label(centre.towards(ANGLES[index], 36), "+" + names.get(axes[index]), "center");
    }
  }

  private String title(int panel) {
    Map<Integer, String> parts = new TreeMap<>();
    for (int axis : folded) {
      parts.put(
          axis,
          names.get(axis) + (folded.length > 2 ? "" : " = ") + shown[axis][panel % length(axis)]);
      panel /= length(axis);
    }
    return String.join(folded.length > 2 ? " " : ", ", parts.values());
  }

  private int place(int router, int axis) {
    return Arrays.binarySearch(shown[axis], grid.coordinate(router, axis));
  }

  private boolean isShown(int router) {
    return IntStream.range(0, shown.length).allMatch(axis -> place(router, axis) >= 0);
  }

  private Spot centre(Panels panels, int router) {
    if (axes.length == 1) return panels.centre(0, place(router, axes[0]));
    int panel = 0;
    for (int index = folded.length - 1; index >= 0; index--) {
      panel = panel * length(folded[index]) + place(router, folded[index]);
    }
    return panels.centre(panel, place(router, axes[0]), place(router, axes[1]));
  }

  /** The port of the grid that points the same way as a link. */
  private int spoke(LinkId link) {
    return topology instanceof HyperX hyperX
        ? Grid.port(hyperX.axisOf(link.port()), link.to() < link.from())
        : link.port();
  }

  private Mark mark(Panels panels, LinkId link, double square) {
    Spot centre = centre(panels, link.router());
    if (!link.isNetwork()) return Mark.square(centre);
    int index = Math.max(0, Arrays.binarySearch(axes, Grid.axisOf(spoke(link))));
    double angle = ANGLES[index] + (Grid.leadsDown(spoke(link)) ? 180 : 0);
    double reach = index < 2 ? panels.pitch() / 2 - 0.7 : panels.pitch() * 0.42;
    return Mark.line(centre.towards(angle, square / 2), centre.towards(angle, reach));
  }
}
