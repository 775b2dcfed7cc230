package nsim.engine.internal;

import java.util.List;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.nic.NicSettings;
import nsim.engine.internal.nic.Reassembly;
import nsim.engine.internal.nic.Workload;
import nsim.engine.internal.observe.LinkCounters;
import nsim.engine.internal.router.WatchedRouters;
import nsim.engine.internal.state.RouterState;
import nsim.engine.internal.state.StateTable;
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
  private final NicSettings nics;
  private final StateTable states;
  private final Reassembly reassembly;
  private final LinkCounters links;
  private final WatchedRouters watched;

  private final long lookahead;

  public Network(Machine machine, Workload workload, long seed, long until, List<Watch> watches) {
    watched = new WatchedRouters(machine, watches);
    this.machine = machine;
    this.workload = workload;

    lookahead = machine.lookahead();
    nics = new NicSettings(machine, workload, seed, until, !watches.isEmpty());
    states = new StateTable(machine, workload::startsOn);
    reassembly = new Reassembly(machine);
    links = new LinkCounters(machine, states);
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
    return new NetworkPartition(nics, states, reassembly, links.dirtyRouters(), watched, context);
  }

  public LinkCounters links() {
    return links;
  }

  WatchedRouters watched() {
    return watched;
  }

  /** The packets in all routers' buffers. */
  public long heldPackets() {
    RouterState state = new RouterState(states);
    long held = 0;
    for (int router = 0; router < processes(); router++) {
      if (!states.isUsed(router)) continue;
      state.moveTo(router);
      held += state.heldPackets();
    }
    return held;
  }
}
