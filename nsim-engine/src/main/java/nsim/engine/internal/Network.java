package nsim.engine.internal;

import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.nic.Links;
import nsim.engine.internal.nic.Nics;
import nsim.engine.internal.nic.Nodes;
import nsim.engine.internal.nic.Workload;
import nsim.engine.internal.router.Crossbar;
import nsim.engine.internal.router.Routers;
import nsim.engine.internal.router.WatchedRouters;
import nsim.engine.internal.stats.Watch;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.TrustedModel;
import nsim.topology.Topology;

/** The machine as a model for the kernel. A process is one router with its nodes. */
public final class Network implements TrustedModel {
  private final Machine machine;
  private final Workload workload;
  private final Nics nics;
  private final Routers routers;
  private final Links links;
  private final WatchedRouters watched;
  private final long until;
  private final long lookahead;

  public Network(Machine machine, Workload workload, long seed, long until, List<Watch> watches) {
    watched = new WatchedRouters(watches);
    this.machine = machine;
    this.workload = workload;
    this.until = until;
    lookahead = machine.lookahead();
    nics = new Nics(machine, workload, seed, until, !watches.isEmpty());
    routers = nics.routers();
    links = new Links(machine, routers);
  }

  @Override
  public int processes() {
    return machine.topology().routers();
  }

  @Override
  public long lookahead() {
    return lookahead;
  }

  @Override
  public long firstTime(int router) {
    Topology topology = machine.topology();
    for (int local = 0; local < topology.nodesAt(router); local++) {
      if (workload.startsOn(topology.firstNodeAt(router) + local)) return 0;
    }
    return Time.NEVER;
  }

  @Override
  public void channels(int router, Channels channels) {
    Topology topology = machine.topology();
    for (int port = 0; port < topology.ports(router); port++) {
      int neighbour = topology.neighbour(router, port);
      if (neighbour != Topology.NONE && neighbour != router) channels.to(neighbour, lookahead);
    }
  }

  @Override
  public Processes open(Context context) {
    Nodes nodes = new Nodes(nics, context);
    Crossbar crossbar = new Crossbar(machine, routers, nodes, context, until, watched);
    return new Sites(
        routers,
        links.visits(),
        crossbar,
        nodes,
        watched.new Assembler(routers),
        machine.hopDelay());
  }

  public Links links() {
    return links;
  }

  WatchedRouters watched() {
    return watched;
  }

  /** The packets in all routers' buffers. */
  public long heldPackets() {
    return IntStream.range(0, processes()).mapToLong(routers::heldPackets).sum();
  }
}
