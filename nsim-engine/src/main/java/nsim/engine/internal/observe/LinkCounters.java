package nsim.engine.internal.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Rate;
import nsim.engine.internal.state.Port;
import nsim.engine.internal.state.RouterState;
import nsim.engine.internal.state.StateTable;
import nsim.engine.internal.stats.LinkProbe;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.pdes.Time;
import nsim.topology.Topology;

/** Reads the counters of a machine's links, while no process is running. */
public final class LinkCounters {
  private static final double PICOS_PER_SECOND = 1e12;

  private static final String NODE = "node";

  private final Machine machine;
  private final StateTable states;
  private final RouterState state;
  private final DirtyRouters dirty;

  public LinkCounters(Machine machine, StateTable states) {
    this.machine = machine;
    this.states = states;
    state = new RouterState(states);
    dirty = new DirtyRouters(machine.topology().routers());
  }

  /** The links that leave a router and its nodes; slots number them. */
  public int slots(int router) {
    return machine.topology().ports(router)
        + 2 * machine.topology().nodesAt(router) * machine.node().nics();
  }

  /**
   * Reports each that has carried a packet, the nodes' links first, as it is just before a time.
   */
  public void probe(int router, long time, LinkProbe probe) {
    if (!states.isUsed(router)) return;
    state.moveTo(router);
    int nics = machine.node().nics();
    int terminals = state.terminals();
    int networkPorts = state.networkPorts();
    for (int terminal = 0; terminal < terminals; terminal++) {
      Port port = state.nic(terminal).port;
      if (!port.hasSent()) continue;
      LinkUsage link =
          port.usage(
              LinkUsage.Kind.INJECTION,
              state.firstNode() + terminal / nics,
              router,
              terminal % nics);
      probe.take(link, terminal, sent(port, link, time), buffered(port, 1, time));
    }
    for (int number = 0; number < networkPorts + terminals; number++) {
      Port port = state.port(number);
      if (!port.hasSent()) continue;
      int terminal = number - networkPorts;
      LinkUsage link =
          terminal < 0
              ? port.usage(LinkUsage.Kind.NETWORK, router, port.peer(), number)
              : port.usage(
                  LinkUsage.Kind.EJECTION,
                  router,
                  state.firstNode() + terminal / nics,
                  terminal % nics);
      long buffered = terminal < 0 ? buffered(port, machine.router().virtualChannels(), time) : 0;
      probe.take(link, terminals + number, sent(port, link, time), buffered);
    }
  }

  /** The links that have carried a packet. */
  public List<LinkUsage> used(int router) {
    if (!states.isUsed(router)) return List.of();
    List<LinkUsage> used = new ArrayList<>();
    probe(router, Time.NEVER, (link, _, _, _) -> used.add(link));
    return used;
  }

  /** The bytes sent before a time, with part of a packet that is under way then. */
  private long sent(Port port, LinkUsage link, long time) {
    long left = port.sendingUntil() - time;
    if (left <= 0) return link.bytes();
    Rate rate =
        switch (link.kind()) {
          case INJECTION -> machine.node().nicRate();
          case NETWORK -> machine.outputRate();
          case EJECTION -> machine.outputRate().min(machine.node().nicRate());
        };
    // The packet's time was rounded up, so without the last picosecond this is within its size.
    return link.bytes()
        - (long) Math.ceil((double) (left - 1) * rate.approximately() / PICOS_PER_SECOND);
  }

  private long buffered(Port port, int channels, long time) {
    long buffered = 0;
    for (int channel = 0; channel < channels; channel++) {
      buffered += machine.router().inputBuffer() - port.channel(channel).roomBefore(time);
    }
    return buffered;
  }

  /** Sums the links of some routers, idle ones included. */
  public MachineTotals totals(IntPredicate included) {
    Topology topology = machine.topology();
    MachineTotals totals = new MachineTotals();
    for (int router = 0; router < topology.routers(); router++) {
      if (!included.test(router)) continue;
      for (int port = 0; port < topology.ports(router); port++) {
        if (topology.neighbour(router, port) != Topology.NONE) {
          totals.of(LinkUsage.Kind.NETWORK, topology.dimension(router, port)).addLink();
        }
      }
      for (int terminal = 0;
          terminal < topology.nodesAt(router) * machine.node().nics();
          terminal++) {
        totals.of(LinkUsage.Kind.INJECTION, NODE).addLink();
        totals.of(LinkUsage.Kind.EJECTION, NODE).addLink();
      }
      for (LinkUsage link : used(router)) totals.of(link.kind(), dimension(link)).add(link);
    }
    return totals;
  }

  public String dimension(LinkUsage link) {
    return link.kind() == LinkUsage.Kind.NETWORK
        ? machine.topology().dimension(link.from(), link.port())
        : NODE;
  }

  public DirtyRouters dirtyRouters() {
    return dirty;
  }

  public int routers() {
    return machine.topology().routers();
  }
}
