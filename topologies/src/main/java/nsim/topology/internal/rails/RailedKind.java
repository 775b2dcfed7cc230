package nsim.topology.internal.rails;

import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;

/** A kind of topology that is sized by its nodes, and so must know of their rails. */
public interface RailedKind extends TopologyKind {
  /** A plane with an endpoint for each NIC, and how many nodes it and one of its units hold. */
  record Railed(Topology plane, int nodes, int unitNodes) {}

  Railed createRailed(Settings settings, int rails, int nicsPerRail);
}
