package nsim.topology.internal.grid;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.internal.Bisection;
import nsim.topology.internal.Distances;
import nsim.topology.internal.Measurable;

/**
 * A torus or mesh, with one node on each router. Along each axis the routers form a ring or a line.
 * Port {@code 2 * axis} leads up the axis and the next port down it.
 */
public sealed class Grid implements Topology, Measurable permits Tofu {
  public static final int MOST_AXES = 8;

  private static final List<String> AXIS_NAMES = List.of("x", "y", "z", "a", "b", "c", "d", "e");

  private final String kindName;
  private final int[] sides;
  private final boolean[] wraps;
  private final int[] strides;
  private final int nodes;

  public Grid(String kindName, int[] sides, boolean[] wraps) {
    this.kindName = kindName;
    this.sides = sides.clone();
    this.wraps = wraps.clone();
    strides = new int[sides.length];
    int product = 1;
    for (int axis = 0; axis < sides.length; axis++) {
      strides[axis] = product;
      product = Math.multiplyExact(product, sides[axis]);
    }
    nodes = product;
  }

  public static List<String> axisNames(int axes) {
    return AXIS_NAMES.subList(0, axes);
  }

  /** Refuses a shape whose sides multiply, with the nodes of each point, to too many nodes. */
  public static void checkSize(Settings settings, int[] sides, int nodesPerPoint) {
    BigInteger nodes = BigInteger.valueOf(nodesPerPoint);
    for (int side : sides) nodes = nodes.multiply(BigInteger.valueOf(side));
    if (nodes.compareTo(BigInteger.valueOf(MOST_NODES)) > 0) {
      throw settings.refuse("shape", "that is " + nodes + " nodes; the limit is " + MOST_NODES);
    }
  }

  public static int port(int axis, boolean down) {
    return 2 * axis + (down ? 1 : 0);
  }

  public static int axisOf(int port) {
    return port >> 1;
  }

  public static boolean leadsDown(int port) {
    return (port & 1) != 0;
  }

  public int axes() {
    return sides.length;
  }

  public int side(int axis) {
    return sides[axis];
  }

  public boolean wraps(int axis) {
    return wraps[axis];
  }

  public int stride(int axis) {
    return strides[axis];
  }

  public int coordinate(int router, int axis) {
    return router / strides[axis] % sides[axis];
  }

  @Override
  public String kindName() {
    return kindName;
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public int routers() {
    return nodes;
  }

  @Override
  public int ports(int router) {
    return 2 * sides.length;
  }

  @Override
  public int neighbour(int router, int port) {
    int axis = axisOf(port);
    int from = coordinate(router, axis);
    int to = from + (leadsDown(port) ? -1 : 1);
    if (to < 0 || to == sides[axis]) {
      if (!wraps[axis] || sides[axis] == 1) return NONE;
      to = Math.floorMod(to, sides[axis]);
    }
    return router + (to - from) * strides[axis];
  }

  @Override
  public int neighbourPort(int router, int port) {
    return port(axisOf(port), !leadsDown(port));
  }

  @Override
  public int routerOf(int node) {
    return node;
  }

  @Override
  public int nodesAt(int router) {
    return 1;
  }

  @Override
  public int firstNodeAt(int router) {
    return router;
  }

  @Override
  public int distance(int fromRouter, int toRouter) {
    int distance = 0;
    for (int axis = 0; axis < sides.length; axis++) {
      int apart = Math.abs(coordinate(fromRouter, axis) - coordinate(toRouter, axis));
      distance += wraps[axis] ? Math.min(apart, sides[axis] - apart) : apart;
    }
    return distance;
  }

  @Override
  public int[] nodeShape() {
    return sides.clone();
  }

  @Override
  public int[] routerCoordinates(int router) {
    return nodeCoordinates(router);
  }

  @Override
  public String dimension(int router, int port) {
    return AXIS_NAMES.get(axisOf(port));
  }

  /** The axes are independent, so their distances add. */
  @Override
  public Distances distances() {
    int diameter = 0;
    double mean = 0;
    for (int axis = 0; axis < sides.length; axis++) {
      double side = sides[axis];
      diameter += wraps[axis] ? sides[axis] / 2 : sides[axis] - 1;
      mean += wraps[axis] ? Math.floor(side * side / 4) / side : (side * side - 1) / (3 * side);
    }
    return Distances.exact(diameter, mean);
  }

  @Override
  public List<Bisection> bisections(int rails) {
    return IntStream.range(0, sides.length)
        .filter(axis -> sides[axis] > 1)
        .mapToObj(this::cutAcross)
        .toList();
  }

  private Bisection cutAcross(int axis) {
    int side = sides[axis];
    return new Bisection(
        AXIS_NAMES.get(axis),
        (long) (nodes / side) * (wraps[axis] ? 2 : 1),
        "along %s, cut into %d and %d".formatted(AXIS_NAMES.get(axis), side / 2, side - side / 2));
  }
}
