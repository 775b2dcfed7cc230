package nsim.report.internal;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import nsim.engine.internal.stats.LinkUsage;
import nsim.report.internal.map.LinkLoad;
import nsim.topology.Topology;

/** How evenly a run loaded the links between routers, in the part of the machine that it used. */
final class Spread {
  private static final double NEARLY_EQUAL = 1.1;

  private final DoubleSummaryStatistics used;
  private final BitSet routers = new BitSet();
  private final BitSet sendingNodes = new BitSet();
  private final long linksInReach;

  /** Without the topology, only the links that carried something are known. */
  Spread(Links links, Optional<Topology> topology) {
    used = links.bytes(true);
    for (LinkLoad load : links.loads()) {
      if (load.link().kind() == LinkUsage.Kind.INJECTION) sendingNodes.set(load.link().from());
      else routers.set(load.link().from());
    }
    linksInReach = Math.max(used.getCount(), topology.map(this::linksInReach).orElse(0L));
  }

  /** Those among the routers that the job used, and those to switches that it might have used. */
  private long linksInReach(Topology topology) {
    long count = 0;
    for (int router : routers.get(0, topology.routers()).stream().toArray()) {
      for (int port = 0; port < topology.ports(router); port++) {
        int peer = topology.neighbour(router, port);
        if (peer == Topology.NONE) continue;
        if (routers.get(peer)) count++;
        if (!routers.get(peer) && topology.nodesAt(peer) == 0) count += 2;
      }
    }
    return count;
  }

  /** The busiest link's load over the mean, idle links included. */
  double peakOverMean() {
    return used.getSum() == 0 ? 0 : used.getMax() * (double) linksInReach / used.getSum();
  }

  /** Whether the used links carried alike, and were too many for the senders' flows to merge. */
  boolean isEven() {
    return used.getMax() <= NEARLY_EQUAL * used.getAverage()
        && used.getCount() >= sendingNodes.cardinality();
  }
}
