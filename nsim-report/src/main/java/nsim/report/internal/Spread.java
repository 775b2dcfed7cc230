package nsim.report.internal;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import nsim.engine.internal.machine.Fabric;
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
  Spread(Links links, Optional<Fabric> fabric) {
    used = links.between(true).mapToDouble(LinkLoad::utilization).summaryStatistics();
    for (LinkLoad load : links.loads()) {
      if (load.link().kind() == LinkUsage.Kind.INJECTION) sendingNodes.set(load.link().from());
      else routers.set(load.link().from());
    }
    linksInReach = Math.max(used.getCount(), fabric.map(this::linksInReach).orElse(0L));
  }

  /** Those among the routers that the job used, and those to switches that it might have used. */
  private long linksInReach(Fabric fabric) {
    long count = 0;
    for (int router : routers.get(0, fabric.routers()).stream().toArray()) {
      for (int port = 0; port < fabric.ports(router); port++) {
        int peer = fabric.neighbour(router, port);
        if (peer == Topology.NONE) continue;
        if (routers.get(peer)) count++;
        if (!routers.get(peer) && fabric.endpoints(peer) == 0) count += 2;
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
