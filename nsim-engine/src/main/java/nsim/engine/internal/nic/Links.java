package nsim.engine.internal.nic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Rate;
import nsim.engine.internal.router.Header;
import nsim.engine.internal.router.Lane;
import nsim.engine.internal.router.Layout;
import nsim.engine.internal.router.Port;
import nsim.engine.internal.router.Routers;
import nsim.engine.internal.stats.LinkProbe;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.pdes.Time;
import nsim.topology.Topology;

/** Reads the counters of a machine's links, while no process is running. */
public final class Links {
  private static final double PICOS_PER_SECOND = 1e12;

  private static final String NODE = "node";

  private final Machine machine;
  private final Routers routers;
  private final Layout layout;
  private final Visits visits;

  public Links(Machine machine, Routers routers) {
    this.machine = machine;
    this.routers = routers;
    layout = routers.layout();
    visits = new Visits(machine.topology().routers());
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
    if (!routers.isTouched(router)) return;
    long[] state = routers.get(router);
    int nics = machine.node().nics();
    int terminals = Header.nodes(state) * nics;
    int networkPorts = Header.networkPorts(state);
    for (int terminal = 0; terminal < terminals; terminal++) {
      int nic = layout.nic(state, terminal);
      if (!Port.isUsed(state, nic)) continue;
      LinkUsage link =
          Port.usage(
              state,
              nic,
              LinkUsage.Kind.INJECTION,
              Header.firstNode(state) + terminal / nics,
              router,
              terminal % nics);
      probe.take(link, terminal, sent(state, nic, link, time), buffered(state, nic, 1, time));
    }
    for (int number = 0; number < networkPorts + terminals; number++) {
      int port = layout.port(number);
      if (!Port.isUsed(state, port)) continue;
      int terminal = number - networkPorts;
      LinkUsage link =
          terminal < 0
              ? Port.usage(
                  state, port, LinkUsage.Kind.NETWORK, router, Port.peer(state, port), number)
              : Port.usage(
                  state,
                  port,
                  LinkUsage.Kind.EJECTION,
                  router,
                  Header.firstNode(state) + terminal / nics,
                  terminal % nics);
      long buffered =
          terminal < 0 ? buffered(state, port, machine.router().virtualChannels(), time) : 0;
      probe.take(link, terminals + number, sent(state, port, link, time), buffered);
    }
  }

  /** The links that have carried a packet. */
  public List<LinkUsage> used(int router) {
    if (!routers.isTouched(router)) return List.of();
    List<LinkUsage> used = new ArrayList<>();
    probe(router, Time.NEVER, (link, _, _, _) -> used.add(link));
    return used;
  }

  private long sent(long[] state, int port, LinkUsage link, long time) {
    long left = Port.sendingUntil(state, port) - time;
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

  private long buffered(long[] state, int port, int channels, long time) {
    long buffered = 0;
    for (int channel = 0; channel < channels; channel++) {
      buffered +=
          machine.router().inputBuffer() - Lane.roomBefore(state, Layout.lane(port, channel), time);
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

  public Visits visits() {
    return visits;
  }

  public int routers() {
    return machine.topology().routers();
  }
}
