package nsim.engine.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import nsim.engine.internal.machine.Catalogue;
import nsim.topology.Topology;

/** Small topologies of every kind, with their awkward sizes, as {@link Scenario} takes them. */
final class Networks {
  static final Catalogue CATALOGUE = Catalogue.load(Networks.class.getClassLoader());

  static final List<String> TOPOLOGIES =
      List.of(
          grid("mesh", "1"),
          grid("mesh", "5"),
          grid("mesh", "4x3x2"),
          grid("torus", "2x2"),
          grid("torus", "3x3"),
          grid("torus", "8"),
          grid("torus", "6x1x5"),
          grid("torus", "4x4x3") + " topology.wrap=x,z",
          grid("tofu", "1x1x1"),
          grid("tofu", "4x1x1"),
          grid("tofu", "1x2x2"),
          fatTree(8, 1, 1),
          fatTree(8, 8, 1),
          fatTree(8, 9, 1),
          fatTree(8, 32, 1),
          fatTree(6, 31, 1),
          fatTree(5, 23, 1),
          fatTree(4, 19, 1),
          fatTree(6, 41, 2),
          fatTree(4, 14, 3),
          fatTree(4, 3, 1) + " topology.levels=3",
          dragonfly(2, 4, 0, 1),
          dragonfly(1, 3, 2, 2),
          dragonfly(2, 1, 4, 5),
          dragonfly(1, 4, 2, 9),
          dragonfly(2, 4, 2, 6),
          dragonfly(1, 5, 2, 4),
          dragonfly(1, 3, 5, 3),
          dragonflyPlus(2, 3, 2, 0, 1),
          dragonflyPlus(1, 1, 1, 3, 4),
          dragonflyPlus(1, 2, 3, 2, 2).replace("dragonfly-plus", "dragonfly+"),
          dragonflyPlus(2, 2, 3, 3, 4),
          dragonflyPlus(1, 3, 2, 2, 5),
          dragonflyPlus(1, 2, 5, 1, 4),
          dragonflyPlus(1, 2, 3, 3, 5),
          dragonflyPlus(1, 2, 3, 3, 3),
          hyperX("1", 3),
          hyperX("5", 2),
          hyperX("2x2x2", 1),
          hyperX("3x1x4", 2),
          hyperX("2x3x3", 1));

  private Networks() {}

  static String grid(String kind, String shape) {
    return "topology.kind=" + kind + " topology.shape=" + shape;
  }

  static String fatTree(int radix, int nodes, int oversubscription) {
    return "topology.kind=fat-tree topology.shape= topology.radix=%d topology.nodes=%d topology.oversubscription=%d"
        .formatted(radix, nodes, oversubscription);
  }

  static String dragonfly(int nodes, int routers, int links, int groups) {
    return ("topology.kind=dragonfly topology.shape= topology.nodes-per-router=%d"
            + " topology.routers-per-group=%d topology.global-links-per-router=%d"
            + " topology.groups=%d")
        .formatted(nodes, routers, links, groups);
  }

  static String dragonflyPlus(int nodes, int leaves, int spines, int links, int groups) {
    return ("topology.kind=dragonfly-plus topology.shape= topology.nodes-per-router=%d"
            + " topology.leaves-per-group=%d topology.spines-per-group=%d"
            + " topology.global-links-per-router=%d topology.groups=%d")
        .formatted(nodes, leaves, spines, links, groups);
  }

  static String hyperX(String shape, int nodes) {
    return grid("hyperx", shape) + " topology.nodes-per-router=" + nodes;
  }

  static Topology topology(String keys) {
    return Scenario.on(keys + " router.virtual-channels=").machine().topology();
  }

  /** Breadth-first distances from a router, on ways with at most so many global cables. */
  static int[] distances(Topology topology, int source, int mostGlobal) {
    record Place(int router, int globals, int depth) {}
    int[] distances = new int[topology.routers()];
    Arrays.fill(distances, Integer.MAX_VALUE);
    Set<List<Integer>> seen = new HashSet<>();
    Deque<Place> queue = new ArrayDeque<>(List.of(new Place(source, 0, 0)));
    while (!queue.isEmpty()) {
      Place place = queue.remove();
      if (place.globals() > mostGlobal || !seen.add(List.of(place.router(), place.globals()))) {
        continue;
      }
      distances[place.router()] = Math.min(distances[place.router()], place.depth());
      for (int port = 0; port < topology.ports(place.router()); port++) {
        int next = topology.neighbour(place.router(), port);
        int global = topology.dimension(place.router(), port).equals("global") ? 1 : 0;
        if (next != Topology.NONE) {
          queue.add(new Place(next, place.globals() + global, place.depth() + 1));
        }
      }
    }
    return distances;
  }
}
