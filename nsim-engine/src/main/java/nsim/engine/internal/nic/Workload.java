package nsim.engine.internal.nic;

import nsim.engine.pdes.Context;

/** What runs on the nodes above their NICs: ranks, or a source of synthetic traffic. */
public interface Workload {
  /** Tells whether the node is to be woken at time 0. */
  boolean startsOn(int node);

  /** Returns the software for one partition's nodes, which sends through the given NICs. */
  NodeSoftware open(MleSink nics, Context context);

  /** Tells whether a packet's latency includes its wait in the NIC, from its ready time. */
  default boolean countsSourceQueue() {
    return false;
  }
}
