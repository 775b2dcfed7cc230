package nsim.topology.internal.dragonfly;

import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;

/** Registers {@link Dragonfly}. */
public final class DragonflyKind implements TopologyKind {
  static final String NODES = "nodes-per-router";
  private static final String ROUTERS = "routers-per-group";
  static final String LINKS = "global-links-per-router";
  static final String GROUPS = "groups";

  /** Checked here, before the machine is, so that no count of cables overflows. */
  private static final int MOST_PORTS = Short.MAX_VALUE;

  @Override
  public String name() {
    return "dragonfly";
  }

  @Override
  public List<String> keys() {
    return List.of(NODES, ROUTERS, LINKS, GROUPS);
  }

  @Override
  public Topology create(Settings settings) {
    int nodes = ports(settings, NODES, 1);
    int routers = ports(settings, ROUTERS, 1);
    int links = ports(settings, LINKS, 0);
    return new Dragonfly(nodes, routers, links, groups(settings, routers, links, nodes * routers));
  }

  /** Reads the number of groups, each of which has so many routers with so many global links. */
  static int groups(Settings settings, int routers, int links, int nodesPerGroup) {
    int mostGroups = routers * links + 1;
    int groups = settings.integer(GROUPS, 1, mostGroups);
    if (groups > mostGroups) {
      throw settings.refuse(
          GROUPS,
          "a group needs a cable to each of the %d others, and has %d; give at most %d groups, or %d %s"
              .formatted(
                  groups - 1,
                  mostGroups - 1,
                  mostGroups,
                  Math.ceilDiv(groups - 1, routers),
                  LINKS));
    }
    long all = (long) nodesPerGroup * groups;
    if (all > Topology.MOST_NODES) {
      throw settings.refuse(
          GROUPS,
          "%d groups have %d nodes; the limit is %d".formatted(groups, all, Topology.MOST_NODES));
    }
    return groups;
  }

  static int ports(Settings settings, String key, int least) {
    int ports = settings.integer(key, least);
    if (ports > MOST_PORTS) {
      throw settings.refuse(key, "a router may have at most " + MOST_PORTS + " ports");
    }
    return ports;
  }
}
