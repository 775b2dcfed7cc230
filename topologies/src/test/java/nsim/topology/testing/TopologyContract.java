package nsim.topology.testing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;
import nsim.topology.internal.Wiring;
import nsim.topology.internal.testing.TextSettings;

/**
 * What every topology must do. A breach is an {@link AssertionError}, so any test framework can
 * call it. It looks at every pair of routers, and so is meant for small sizes.
 */
public final class TopologyContract {
  private TopologyContract() {}

  /**
   * Builds a topology from keys such as {@code "shape=4x4 wrap=x"}.
   *
   * @throws IllegalArgumentException if the kind refuses them, or does not list one of them
   */
  public static Topology create(TopologyKind kind, String keys) {
    return kind.create(new TextSettings(keys, kind.keys()));
  }

  /**
   * Checks that each cable leads back and has one name, that nodes are on their routers and reach
   * each other, and that {@link Topology#distance} agrees with a breadth-first search.
   */
  public static void check(Topology topology) {
    Wiring.fault(topology)
        .ifPresent(
            fault -> {
              throw new AssertionError(fault);
            });
    for (int router = 0; router < topology.routers(); router++) {
      checkNames(topology, router);
      checkDistances(topology, router);
    }
  }

  private static void checkNames(Topology topology, int router) {
    for (int port = 0; port < topology.ports(router); port++) {
      int peer = topology.neighbour(router, port);
      if (peer == Topology.NONE) continue;
      String here = topology.dimension(router, port);
      String there = topology.dimension(peer, topology.neighbourPort(router, port));
      if (!here.equals(there)) {
        throw new AssertionError(
            "the cable from port %d of router %d has the dimension '%s' there, and '%s' at its far end"
                .formatted(port, router, here, there));
      }
    }
  }

  private static void checkDistances(Topology topology, int from) {
    int[] searched = search(topology, from);
    for (int to = 0; to < searched.length; to++) {
      if (searched[to] == Topology.NONE && topology.nodesAt(from) > 0 && topology.nodesAt(to) > 0) {
        throw new AssertionError("no way joins the nodes of routers " + from + " and " + to);
      }
      if (topology.distance(from, to) != searched[to]) {
        throw new AssertionError(
            "distance(%d, %d) is %d, but a search finds %d"
                .formatted(from, to, topology.distance(from, to), searched[to]));
      }
    }
  }

  /** It is not the product's own search, since that is among the things being checked. */
  private static int[] search(Topology topology, int from) {
    int[] distances = new int[topology.routers()];
    Arrays.fill(distances, Topology.NONE);
    distances[from] = 0;
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(from)); !queue.isEmpty(); ) {
      int router = queue.remove();
      for (int port = 0; port < topology.ports(router); port++) {
        int next = topology.neighbour(router, port);
        if (next == Topology.NONE || distances[next] != Topology.NONE) continue;
        distances[next] = distances[router] + 1;
        queue.add(next);
      }
    }
    return distances;
  }
}
