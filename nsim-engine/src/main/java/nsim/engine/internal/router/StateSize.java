package nsim.engine.internal.router;

import nsim.engine.internal.machine.Machine;
import nsim.topology.Topology;

/** How much memory routers take before any packet has come. */
public final class StateSize {
  private StateSize() {}

  /** The least bytes for the routers of so many nodes, whichever nodes they are. */
  public static long least(Machine machine, int nodes) {
    Topology topology = machine.topology();
    Layout layout = new Layout(machine, 0);
    long leastWords = Long.MAX_VALUE;
    int mostNodes = 0;
    for (int router = 0; router < topology.routers(); router++) {
      int here = topology.nodesAt(router);
      if (here == 0) continue;
      leastWords = Math.min(leastWords, layout.chunks(topology.ports(router), here));
      mostNodes = Math.max(mostNodes, here);
    }
    return mostNodes == 0 ? 0 : Math.ceilDiv(nodes, mostNodes) * leastWords * Long.BYTES;
  }
}
