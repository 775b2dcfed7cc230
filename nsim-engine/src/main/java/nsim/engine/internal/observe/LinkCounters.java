package nsim.engine.internal.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import nsim.engine.internal.machine.Bundling;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.internal.machine.Rate;
import nsim.engine.internal.state.Port;
import nsim.engine.internal.state.RouterState;
import nsim.engine.internal.state.StateTable;
import nsim.engine.internal.state.VirtualChannel;
import nsim.engine.internal.stats.Blocks;
import nsim.engine.internal.stats.LinkProbe;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.pdes.Time;
import nsim.topology.Topology;
import org.jspecify.annotations.Nullable;

/** Reads the counters of a machine's links, while no process is running. Any thread may read. */
public final class LinkCounters {
  private static final double PICOS_PER_SECOND = 1e12;
  private static final int VIEW_PLACES = 1021;
  private static final int PLACES_IN_A_CACHE_LINE = 16;

  private final Machine machine;
  private final Fabric fabric;
  private final ProcessMap processes;
  private final StateTable states;
  private final Blocks blocks;

  /** Views that are not in use, each where the thread that last had it will look first. */
  private final AtomicReferenceArray<@Nullable RouterState> views =
      new AtomicReferenceArray<>(VIEW_PLACES);

  private final DirtyRouters dirty;

  public LinkCounters(Machine machine, StateTable states, Blocks blocks) {
    this.blocks = blocks;
    this.machine = machine;
    this.states = states;
    fabric = machine.fabric();
    processes = machine.processes();

    dirty = new DirtyRouters(processes.count());
  }

  public Machine machine() {
    return machine;
  }

  public Blocks blocks() {
    return blocks;
  }

  /** The links that leave a process, from its NICs and then from its router; slots number them. */
  public int slots(int process) {
    int router = processes.router(process);
    return nics(process)
        + (processes.isNode(process) ? 0 : fabric.ports(router) + fabric.terminals(router));
  }

  private int nics(int process) {
    return processes.nodes(process) * machine.node().nics();
  }

  /** Reports each of those that has carried a packet, as it is just before a time. */
  public void probe(int process, long time, LinkProbe probe) {
    if (!states.isUsed(process)) return;
    int place = (int) (Thread.currentThread().threadId() * PLACES_IN_A_CACHE_LINE % VIEW_PLACES);
    RouterState view = views.getAndSet(place, null);
    if (view == null) view = new RouterState(states);
    view.moveTo(process);
    probe(view, process, time, probe);
    views.setRelease(place, view);
  }

  private void probe(RouterState state, int process, long time, LinkProbe probe) {
    int nics = nics(process);

    for (int index = 0; index < nics; index++) {
      Port port = state.nic(index).port;
      if (!port.hasSent()) continue;
      int node = processes.firstNode(process) + index / machine.node().nics();
      int nic = index % machine.node().nics();
      int router = processes.isNode(process) ? fabric.routerOf(node, nic) : process;
      LinkClass nodeClass = fabric.nicClass(node, nic);
      LinkUsage link = port.usage(LinkUsage.Kind.INJECTION, node, router, nic, nodeClass.index());
      probe.take(
          link,
          index,
          sent(port, link, machine.nicRate(nodeClass), time),
          buffered(port::channel, nodeClass, time));
    }
    int router = processes.router(process);
    for (int number = 0; number < state.outerPorts(); number++) {
      Port port = state.port(number);
      if (!port.hasSent()) continue;
      int terminal = number - state.networkPorts();
      LinkClass linkClass = machine.links().distinct().get(port.linkClass());
      LinkUsage link =
          terminal < 0
              ? port.usage(
                  LinkUsage.Kind.NETWORK,
                  router,
                  processes.router(port.peer()),
                  number,
                  linkClass.index())
              : port.usage(
                  LinkUsage.Kind.EJECTION,
                  router,
                  fabric.nodeAt(router, terminal),
                  fabric.nicAt(router, terminal),
                  linkClass.index());
      long buffered = 0;
      for (int index = 0; terminal < 0 && index < machine.router().virtualChannels(); index++) {
        int channel = index;
        buffered +=
            buffered(lane -> state.port(port.number, lane).channel(channel), linkClass, time);
      }
      probe.take(link, nics + number, sent(port, link, linkClass.outputRate(), time), buffered);
    }
  }

  /** The links that have carried a packet. */
  public List<LinkUsage> used(int process) {
    if (!states.isUsed(process)) return List.of();
    List<LinkUsage> used = new ArrayList<>();
    probe(process, Time.NEVER, (link, _, _, _) -> used.add(link));
    return used;
  }

  /** The bytes sent before a time, with part of a packet that is under way then. */
  private static long sent(Port port, LinkUsage link, Rate rate, long time) {
    long left = port.sendingUntil() - time;
    if (left <= 0) return link.bytes();
    // The packet's time was rounded up, so without the last picosecond this is within its size.
    return link.bytes()
        - (long) Math.ceil((double) (left - 1) * rate.approximately() / PICOS_PER_SECOND);
  }

  /** What one channel's lanes have in the buffer at the far end, up to its real size. */
  private long buffered(IntFunction<VirtualChannel> lanes, LinkClass link, long time) {
    long buffered = 0;
    for (int lane = 0; lane < machine.bundling().lanes(); lane++) {
      buffered +=
          Bundling.buffer(lane, link.inputBuffer(), machine.packets().fullBytes())
              - lanes.apply(lane).roomBefore(time);
    }
    return Math.min(buffered, link.inputBuffer());
  }

  /** Sums the links of some processes, idle ones included. */
  public MachineTotals totals(IntPredicate included) {
    return blocks.map(0, processes.count(), (from, to) -> totals(from, to, included)).stream()
        .reduce(new MachineTotals(), MachineTotals::addAll);
  }

  private MachineTotals totals(int from, int to, IntPredicate included) {
    MachineTotals totals = new MachineTotals();
    for (int process = from; process < to; process++) {
      if (!included.test(process)) continue;
      int router = processes.router(process);
      for (int port = 0; !processes.isNode(process) && port < fabric.ports(router); port++) {
        if (fabric.neighbour(router, port) != Topology.NONE) {
          totals.of(LinkUsage.Kind.NETWORK, fabric.dimension(router, port)).addLink();
        }
      }
      for (int index = 0; index < nics(process); index++) {
        int node = processes.firstNode(process) + index / machine.node().nics();
        int nic = index % machine.node().nics();
        if (!fabric.usable().has(node, nic)) continue;
        String name = machine.links().nameOf(fabric.nicClass(node, nic));
        totals.of(LinkUsage.Kind.INJECTION, name).addLink();
        totals.of(LinkUsage.Kind.EJECTION, name).addLink();
      }
      for (LinkUsage link : used(process)) totals.of(link.kind(), dimension(link)).add(link);
    }
    return totals;
  }

  public String dimension(LinkUsage link) {
    return link.kind() == LinkUsage.Kind.NETWORK
        ? fabric.dimension(link.from(), link.port())
        : machine.links().nameOf(machine.links().distinct().get(link.linkClass()));
  }

  public DirtyRouters dirtyRouters() {
    return dirty;
  }

  public int processes() {
    return processes.count();
  }
}
