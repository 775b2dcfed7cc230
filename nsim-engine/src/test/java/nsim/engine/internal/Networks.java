package nsim.engine.internal;

import nsim.engine.internal.machine.Catalogue;
import nsim.topology.Topology;

/** The keys of topologies, as {@link Scenario} takes them. */
final class Networks {
  static final Catalogue CATALOGUE = Catalogue.load(Networks.class.getClassLoader());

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
}
