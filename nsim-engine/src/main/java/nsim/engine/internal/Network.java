package nsim.engine.internal;

import java.util.List;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.internal.nic.LongMessages;
import nsim.engine.internal.nic.NicSettings;
import nsim.engine.internal.nic.Reassembly;
import nsim.engine.internal.nic.Workload;
import nsim.engine.internal.observe.LinkCounters;
import nsim.engine.internal.router.RouteLog;
import nsim.engine.internal.router.WatchedRouters;
import nsim.engine.internal.state.RouterState;
import nsim.engine.internal.state.StateTable;
import nsim.engine.internal.stats.Blocks;
import nsim.engine.internal.stats.Detail;
import nsim.engine.internal.stats.Watch;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.TrustedModel;
import nsim.topology.Topology;

/** The machine as a model for the kernel. {@link ProcessMap} says what its processes are. */
public final class Network implements TrustedModel {
  private final Machine machine;
  private final Workload workload;
  private final NicSettings nics;
  private final StateTable states;
  private final Reassembly reassembly;
  private final LinkCounters links;
  private final WatchedRouters watched;
  private final RouteLog routeLog;
  private final ProcessMap processes;

  /** By the index of a class of link. */
  private final long[] leastDelays;

  private final long lookahead;

  public Network(
      Machine machine, Workload workload, RunOptions options, long until, Detail detail) {
    List<Watch> watches = detail.watches();
    watched = new WatchedRouters(machine, watches);
    routeLog = new RouteLog(detail.messages() && machine.links().areMixed());
    processes = machine.processes();
    leastDelays = machine.links().distinct().stream().mapToLong(machine::lookahead).toArray();
    this.machine = machine;
    this.workload = workload;

    lookahead = machine.lookahead();
    nics =
        new NicSettings(
            machine,
            workload,
            options.seed(),
            until,
            !watches.isEmpty(),
            new LongMessages(machine));
    states = new StateTable(machine, workload::startsOn);
    reassembly = new Reassembly(machine);
    links = new LinkCounters(machine, states, new Blocks(options.parallelism().threads()));
  }

  @Override
  public int processes() {
    return processes.count();
  }

  @Override
  public long lookahead() {
    return lookahead;
  }

  @Override
  public boolean isTiered() {
    return true;
  }

  @Override
  public long firstTime(int process) {
    for (int local = 0; local < processes.nodes(process); local++) {
      if (workload.startsOn(processes.firstNode(process) + local)) return 0;
    }
    return Time.NEVER;
  }

  @Override
  public void channels(int process, Channels channels) {
    Fabric fabric = machine.fabric();
    long nodeDelay = leastDelays[machine.links().node().index()];
    if (processes.isNode(process)) {
      for (int nic = 0; nic < fabric.nics().nicsOf(processes.firstNode(process)); nic++) {
        channels.to(
            processes.ofRouter(fabric.routerOf(processes.firstNode(process), nic)), nodeDelay);
      }
      return;
    }
    int router = processes.router(process);
    for (int port = 0; port < fabric.ports(router); port++) {
      int neighbour = fabric.neighbour(router, port);
      if (neighbour != Topology.NONE && neighbour != router) {
        channels.to(
            processes.ofRouter(neighbour), leastDelays[fabric.linkClass(router, port).index()]);
      }
    }
    for (int terminal = 0;
        processes.hasSeparateNodes() && terminal < fabric.terminals(router);
        terminal++) {
      int node = fabric.nodeAt(router, terminal);
      if (node != Topology.NONE) channels.to(processes.ofNode(node), nodeDelay);
    }
  }

  @Override
  public Processes open(Context context) {
    return new NetworkPartition(
        nics, states, reassembly, links.dirtyRouters(), watched, routeLog, context);
  }

  public LinkCounters links() {
    return links;
  }

  public LongMessages longMessages() {
    return nics.longMessages();
  }

  RouteLog routeLog() {
    return routeLog;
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
