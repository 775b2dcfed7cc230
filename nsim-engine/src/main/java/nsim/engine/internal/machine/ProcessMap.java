package nsim.engine.internal.machine;

import nsim.topology.Topology;

/**
 * Numbers the kernel's logical processes for a machine. Where all of a node's NICs are on one
 * router, a process is a router with its nodes, and has the router's number. Otherwise each router
 * and each node is a process of its own. They are then in the order of one plane's routers, each
 * followed by its twins in the other planes and by its nodes, so that a block of them is compact.
 */
public final class ProcessMap {
  private final Topology topology;
  private final boolean separate;
  private final int count;

  /**
   * These are empty unless nodes are separate. A process holds a router, or a node's complement.
   */
  private final int[] held;

  private final int[] ofRouter;
  private final int[] ofNode;

  /** Takes the topology of whole nodes. */
  public ProcessMap(Topology topology, Fabric fabric) {
    this.topology = topology;
    separate = !fabric.nics().isPlain();
    count = fabric.routers() + (separate ? topology.nodes() : 0);
    held = new int[separate ? count : 0];
    ofRouter = new int[separate ? fabric.routers() : 0];
    ofNode = new int[separate ? topology.nodes() : 0];
    int process = 0;
    for (int first = 0; separate && first < topology.routers(); first++) {
      for (int router = first; router < fabric.routers(); router += topology.routers()) {
        ofRouter[router] = process;
        held[process++] = router;
      }
      for (int local = 0; local < topology.nodesAt(first); local++) {
        int node = topology.firstNodeAt(first) + local;
        ofNode[node] = process;
        held[process++] = ~node;
      }
    }
  }

  public int count() {
    return count;
  }

  /** Whether nodes are processes of their own. */
  public boolean hasSeparateNodes() {
    return separate;
  }

  public int ofRouter(int router) {
    return separate ? ofRouter[router] : router;
  }

  public int ofNode(int node) {
    return separate ? ofNode[node] : topology.routerOf(node);
  }

  /** Whether a process is a node alone. */
  public boolean isNode(int process) {
    return separate && held[process] < 0;
  }

  /** Only for a process that is no node. */
  public int router(int process) {
    return separate ? held[process] : process;
  }

  /** How many nodes a process runs. Their numbers are consecutive. */
  public int nodes(int process) {
    if (!separate) return topology.nodesAt(process);
    return isNode(process) ? 1 : 0;
  }

  /** Only for a process that runs any. */
  public int firstNode(int process) {
    return separate ? ~held[process] : topology.firstNodeAt(process);
  }
}
