package nsim.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A graph of routers joined by cables, with nodes attached to some of them. Routers, nodes and each
 * router's ports count from 0. Ports are those towards other routers; the simulator adds the ones
 * for nodes. A topology never changes, and is read from many threads.
 */
public interface Topology {
  /** The neighbour of a port that has no cable. */
  int NONE = -1;

  /** The most nodes, and the most routers, that a topology may have. */
  int MOST_NODES = (1 << 24) - 1;

  /**
   * Returns the value of {@code topology.kind} that built it, by which a routing can tell whether
   * it fits. It is empty for a topology that does not say.
   */
  default String kindName() {
    return "";
  }

  /** Returns the number of nodes. */
  int nodes();

  /** Returns the number of routers. */
  int routers();

  /** Returns the number of a router's ports towards other routers, with or without a cable. */
  int ports(int router);

  /** Returns the router at the far end of a port's cable, or {@link #NONE}. */
  int neighbour(int router, int port);

  /** Returns the port of the neighbour into which the same cable is plugged. */
  int neighbourPort(int router, int port);

  /** Returns the router that a node is attached to. */
  int routerOf(int node);

  /** Returns the number of nodes on a router. Their numbers must be consecutive. */
  int nodesAt(int router);

  /** Returns the lowest-numbered node of a router that has any. */
  int firstNodeAt(int router);

  /**
   * Returns the fewest cables between two routers, or {@link #NONE} if no way joins them. This
   * default searches the graph, so a large topology should override it with a formula.
   */
  default int distance(int fromRouter, int toRouter) {
    BitSet seen = new BitSet();
    seen.set(fromRouter);
    List<Integer> frontier = List.of(fromRouter);
    int distance = 0;
    while (!seen.get(toRouter)) {
      if (frontier.isEmpty()) return NONE;
      List<Integer> further = new ArrayList<>();
      for (int router : frontier) {
        for (int port = 0; port < ports(router); port++) {
          int next = neighbour(router, port);
          if (next == NONE || seen.get(next)) continue;
          seen.set(next);
          further.add(next);
        }
      }
      frontier = further;
      distance++;
    }
    return distance;
  }

  /** Returns the sides of the box in which nodes are numbered, the first axis running fastest. */
  default int[] nodeShape() {
    return new int[] {nodes()};
  }

  /** Returns a node's coordinates in {@link #nodeShape}. */
  default int[] nodeCoordinates(int node) {
    int[] coordinates = nodeShape().clone();
    for (int axis = 0; axis < coordinates.length; axis++) {
      int side = coordinates[axis];
      coordinates[axis] = node % side;
      node /= side;
    }
    return coordinates;
  }

  /** Returns where a router is, for result files. */
  default int[] routerCoordinates(int router) {
    return new int[] {router};
  }

  /** Names the dimension or level of a port's cable, such as {@code x}, for result files. */
  default String dimension(int router, int port) {
    return "network";
  }
}
