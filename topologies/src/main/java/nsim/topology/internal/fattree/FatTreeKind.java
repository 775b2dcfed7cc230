package nsim.topology.internal.fattree;

import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.internal.rails.RailedKind;

/** Sizes a {@link FatTree} from its switches' radix, its nodes, and the taper of each level. */
public final class FatTreeKind implements RailedKind {
  @Override
  public String name() {
    return "fat-tree";
  }

  @Override
  public List<String> keys() {
    return List.of("radix", "nodes", "levels", "oversubscription", "down-ports", "parallel-links");
  }

  @Override
  public Topology create(Settings settings) {
    return new TreeSizing(settings).plain();
  }

  @Override
  public Railed createRailed(Settings settings, int rails, int nicsPerRail) {
    return new TreeSizing(settings).railed(rails, nicsPerRail);
  }
}
