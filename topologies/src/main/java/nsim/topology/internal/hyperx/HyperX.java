package nsim.topology.internal.hyperx;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.topology.Topology;
import nsim.topology.internal.Bisection;
import nsim.topology.internal.Distances;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Uplinks;
import nsim.topology.internal.grid.Grid;

/**
 * Routers in a box, of which every two that differ in one coordinate are joined (Ahn et al.,
 * "HyperX: Topology, Routing, and Packaging of Efficient Large-Scale Networks"). A router's ports
 * go axis by axis, and within an axis in the order of the coordinates that they lead to.
 */
public final class HyperX implements Topology, Measurable {
  private final int nodesPerRouter;
  private final Grid box;
  private final List<String> axisNames;

  /** Where each axis's ports begin, and where the last one's end. */
  private final int[] firstPorts;

  HyperX(int nodesPerRouter, int[] sides) {
    this.nodesPerRouter = nodesPerRouter;
    box = new Grid("mesh", sides, new boolean[sides.length]);
    axisNames = Grid.axisNames(sides.length);
    firstPorts = new int[sides.length + 1];
    for (int axis = 0; axis < sides.length; axis++) {
      firstPorts[axis + 1] = firstPorts[axis] + sides[axis] - 1;
    }
  }

  /** The mesh whose routers have the same numbers and coordinates. */
  public Grid box() {
    return box;
  }

  public int axisOf(int port) {
    int axis = 0;
    while (port >= firstPorts[axis + 1]) axis++;
    return axis;
  }

  /** The port that leads from one coordinate of an axis to another. */
  public int port(int axis, int from, int to) {
    return firstPorts[axis] + (to > from ? to - 1 : to);
  }

  @Override
  public String kindName() {
    return "hyperx";
  }

  @Override
  public int nodes() {
    return nodesPerRouter * routers();
  }

  @Override
  public int routers() {
    return box.routers();
  }

  @Override
  public int ports(int router) {
    return firstPorts[box.axes()];
  }

  @Override
  public int neighbour(int router, int port) {
    int axis = axisOf(port);
    int from = box.coordinate(router, axis);
    int other = port - firstPorts[axis];
    return router + ((other < from ? other : other + 1) - from) * box.stride(axis);
  }

  @Override
  public int neighbourPort(int router, int port) {
    int axis = axisOf(port);
    return port(axis, box.coordinate(neighbour(router, port), axis), box.coordinate(router, axis));
  }

  @Override
  public int routerOf(int node) {
    return node / nodesPerRouter;
  }

  @Override
  public int nodesAt(int router) {
    return nodesPerRouter;
  }

  @Override
  public int firstNodeAt(int router) {
    return router * nodesPerRouter;
  }

  @Override
  public int distance(int fromRouter, int toRouter) {
    int distance = 0;
    for (int axis = 0; axis < box.axes(); axis++) {
      if (box.coordinate(fromRouter, axis) != box.coordinate(toRouter, axis)) distance++;
    }
    return distance;
  }

  @Override
  public int[] nodeShape() {
    return IntStream.concat(IntStream.of(nodesPerRouter), Arrays.stream(box.nodeShape())).toArray();
  }

  @Override
  public int[] routerCoordinates(int router) {
    return box.routerCoordinates(router);
  }

  @Override
  public String dimension(int router, int port) {
    return axisNames.get(axisOf(port));
  }

  @Override
  public Distances distances() {
    return Distances.exact(
        distance(0, routers() - 1),
        Arrays.stream(box.nodeShape()).mapToDouble(side -> 1 - 1.0 / side).sum());
  }

  @Override
  public List<Uplinks> uplinks() {
    Map<String, Long> cables = Bisection.around(this, router -> router == 0, "").cables();
    return cables.isEmpty()
        ? List.of()
        : List.of(new Uplinks("router", nodesPerRouter, cables, "to other routers"));
  }

  /**
   * A cut goes across one axis, and has fewest cables on the shortest. If that side is odd, the
   * middle slice is halved in the same way (Lindsey, "Assignment of Numbers to Vertices").
   */
  @Override
  public List<Bisection> bisections(int rails) {
    List<Integer> shortestFirst =
        IntStream.range(0, box.axes())
            .filter(axis -> box.side(axis) > (axis == 0 ? rails : 1))
            .boxed()
            .sorted(Comparator.comparingInt(box::side))
            .toList();
    return shortestFirst.stream()
        .map(
            first ->
                cutAcross(
                    Stream.concat(Stream.of(first), shortestFirst.stream()).distinct().toList(),
                    rails))
        .toList();
  }

  private Bisection cutAcross(List<Integer> axes, int rails) {
    Map<String, Long> cables = new LinkedHashMap<>();
    long slice = routers();
    for (int axis : axes) {
      int side = box.side(axis);
      int together = axis == 0 ? rails : 1;
      int lower = side / together / 2 * together;
      slice /= side;
      cables.put(axisNames.get(axis), slice * lower * (side - lower));
      if (2 * lower == side) break;
      slice *= together;
    }
    return new Bisection(
        cables,
        "along %s, between %d routers and %d"
            .formatted(
                String.join(" and ", cables.keySet()), routers() / 2, routers() - routers() / 2));
  }
}
