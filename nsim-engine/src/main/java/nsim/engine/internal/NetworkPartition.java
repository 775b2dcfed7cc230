package nsim.engine.internal;

import java.nio.LongBuffer;
import java.util.Map;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.internal.nic.NicSettings;
import nsim.engine.internal.nic.NodeScheduler;
import nsim.engine.internal.nic.Reassembly;
import nsim.engine.internal.nic.RemoteTerminals;
import nsim.engine.internal.observe.DirtyRouters;
import nsim.engine.internal.router.Crossbar;
import nsim.engine.internal.router.RouteLog;
import nsim.engine.internal.router.Terminals;
import nsim.engine.internal.router.WatchedRouters;
import nsim.engine.internal.state.Prefetcher;
import nsim.engine.internal.state.RouterInputs;
import nsim.engine.internal.state.RouterState;
import nsim.engine.internal.state.StateTable;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;

/** One partition's share of the network: it visits routers and nodes when the kernel says. */
final class NetworkPartition implements Processes {
  /** All that a router and its NICs could change without their software. */
  private record Saved(LongBuffer words, Map<Long, Long> packetsDue) {}

  private final StateTable states;
  private final Reassembly reassembly;
  private final DirtyRouters dirty;

  /** The router being advanced, and the one taking an input, which may happen meanwhile. */
  private final RouterState visited;

  private final RouterState receiving;
  private final RouterInputs inputs;
  private final Crossbar crossbar;
  private final NodeScheduler nodes;
  private final WatchedRouters.Assembler passages;
  private final RouteLog routeLog;
  private final ProcessMap processes;
  private final Prefetcher prefetcher;
  private final long hopDelay;

  NetworkPartition(
      NicSettings settings,
      StateTable states,
      Reassembly reassembly,
      DirtyRouters dirty,
      WatchedRouters watched,
      RouteLog routeLog,
      Context context) {
    this.routeLog = routeLog;
    processes = settings.machine().processes();
    this.states = states;
    this.reassembly = reassembly;
    this.dirty = dirty;
    visited = new RouterState(states);
    receiving = new RouterState(states);
    inputs = new RouterInputs(states, receiving);
    nodes = new NodeScheduler(settings, visited, reassembly, context);
    Terminals terminals =
        processes.hasSeparateNodes() ? new RemoteTerminals(settings, visited, context) : nodes;
    crossbar =
        new Crossbar(
            settings.machine(), visited, terminals, context, settings.until(), watched, routeLog);
    passages = watched.new Assembler();
    prefetcher = new Prefetcher(states);
    hopDelay =
        processes.hasSeparateNodes() ? Time.NEVER : settings.machine().links().node().hopDelay();
  }

  @Override
  public void prefetch(int[] due, int from, int to) {
    prefetcher.fronts(due, from, to);
  }

  @Override
  public long receive(
      int process, long time, int port, long first, long second, long third, long fourth) {
    if (!processes.isNode(process)) {
      return inputs.receive(process, time, port, first, second, third, fourth);
    }
    receiving.moveTo(process);
    return nodes.receive(receiving, time, port, first, second, third);
  }

  /**
   * A packet that a node injects cannot move in the router until a hop's delay later. So for that
   * long the crossbar can run first, and the nodes follow, knowing all that it did. A process that
   * has only one of the two runs straight to the limit.
   */
  @Override
  public long advance(int process, long limit) {
    dirty.note(process);
    visited.moveTo(process);
    prefetcher.ifLarge(visited);
    while (true) {
      long next = visited.wake();
      if (next >= limit) return next;
      long end = Math.min(limit, Time.afterOrNever(next, hopDelay));
      if (visited.crossbarWake() < end) crossbar.advance(end);
      if (visited.nodesWake() < end && !nodes.advance(end)) return visited.wake();
    }
  }

  @Override
  public void commit(int process, long first, long second, long third) {
    if (passages.take(process, first, second, third) || routeLog.take(first, second, third)) return;
    nodes.commit(first, second, third);
  }

  @Override
  public Object save(int process) {
    return new Saved(states.save(process), reassembly.save(process));
  }

  @Override
  public void restore(int process, Object saved) {
    states.restore(process, ((Saved) saved).words());
    reassembly.restore(process, ((Saved) saved).packetsDue());
  }

  @Override
  public void close() {
    nodes.close();
  }
}
