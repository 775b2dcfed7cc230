package nsim.topology.internal.dragonfly;

import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;

/** Registers {@link DragonflyPlus}. */
public sealed class DragonflyPlusKind implements TopologyKind {
  private static final String LEAVES = "leaves-per-group";
  private static final String SPINES = "spines-per-group";

  @Override
  public String name() {
    return "dragonfly-plus";
  }

  @Override
  public List<String> keys() {
    return List.of(DragonflyKind.NODES, LEAVES, SPINES, DragonflyKind.LINKS, DragonflyKind.GROUPS);
  }

  @Override
  public Topology create(Settings settings) {
    int nodes = DragonflyKind.ports(settings, DragonflyKind.NODES, 1);
    int leaves = DragonflyKind.ports(settings, LEAVES, 1);
    int spines = DragonflyKind.ports(settings, SPINES, 1);
    int links = DragonflyKind.ports(settings, DragonflyKind.LINKS, 0);
    int groups = DragonflyKind.groups(settings, spines, links, nodes * leaves);
    long routers = (long) (leaves + spines) * groups;
    if (routers > Topology.MOST_NODES) {
      throw settings.refuse(
          DragonflyKind.GROUPS,
          "%d groups have %d routers; the limit is %d"
              .formatted(groups, routers, Topology.MOST_NODES));
    }
    return new DragonflyPlus(nodes, leaves, spines, links, groups);
  }

  /** The same, as its paper spells it. */
  public static final class WithSign extends DragonflyPlusKind {
    @Override
    public String name() {
      return "dragonfly+";
    }
  }
}
