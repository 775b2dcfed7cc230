package nsim.topology.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import nsim.topology.Topology;

/** Walks a topology's cables, to count them or to check what the simulator takes for granted. */
public final class Wiring {
  private Wiring() {}

  /** Counts the directed router-to-router links. */
  public static long links(Topology topology) {
    long links = 0;
    for (int router = 0; router < topology.routers(); router++) {
      for (int port = 0; port < topology.ports(router); port++) {
        if (topology.neighbour(router, port) != Topology.NONE) links++;
      }
    }
    return links;
  }

  /** Counts the cables of each class, in the order in which the routers first have them. */
  public static Map<String, Long> cablesByClass(Topology topology) {
    Map<String, long[]> ends = new LinkedHashMap<>();
    for (int router = 0; router < topology.routers(); router++) {
      for (int port = 0; port < topology.ports(router); port++) {
        if (topology.neighbour(router, port) == Topology.NONE) continue;
        ends.computeIfAbsent(topology.dimension(router, port), _ -> new long[1])[0]++;
      }
    }
    Map<String, Long> cables = new LinkedHashMap<>();
    ends.forEach((name, count) -> cables.put(name, count[0] / 2));
    return cables;
  }

  /** Returns the first fault, in words. */
  public static Optional<String> fault(Topology topology) {
    if (topology.nodes() < 1) return Optional.of("it has no node");
    long placed = 0;
    for (int router = 0; router < topology.routers(); router++) {
      placed += topology.nodesAt(router);
      for (int port = 0; port < topology.ports(router); port++) {
        if (!leadsBack(topology, router, port)) {
          return Optional.of(
              "the cable from port %d of router %d does not lead back there; see neighbour and neighbourPort"
                  .formatted(port, router));
        }
      }
    }
    for (int node = 0; node < topology.nodes(); node++) {
      if (!isOnItsRouter(topology, node)) {
        return Optional.of("routerOf, firstNodeAt and nodesAt disagree about node " + node);
      }
    }
    if (placed != topology.nodes()) return Optional.of("nodesAt does not add up to nodes");
    long box =
        Arrays.stream(topology.nodeShape()).asLongStream().reduce(1, (all, side) -> all * side);
    return box == placed ? Optional.empty() : Optional.of("nodeShape does not multiply to nodes");
  }

  private static boolean leadsBack(Topology topology, int router, int port) {
    int peer = topology.neighbour(router, port);
    if (peer == Topology.NONE) return true;
    if (peer < 0 || peer >= topology.routers()) return false;
    int peerPort = topology.neighbourPort(router, port);
    return peerPort >= 0
        && peerPort < topology.ports(peer)
        && topology.neighbour(peer, peerPort) == router
        && topology.neighbourPort(peer, peerPort) == port;
  }

  private static boolean isOnItsRouter(Topology topology, int node) {
    int router = topology.routerOf(node);
    return router >= 0
        && router < topology.routers()
        && node >= topology.firstNodeAt(router)
        && node < topology.firstNodeAt(router) + topology.nodesAt(router);
  }
}
