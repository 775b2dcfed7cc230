package nsim.engine.internal.nic;

import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.internal.router.Terminals;
import nsim.engine.internal.state.CompletionQueue;
import nsim.engine.internal.state.Nic;
import nsim.engine.internal.state.RouterState;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Time;

/**
 * Runs the nodes of the process being visited: their NICs, and their software when it is due. A
 * node must not be advanced past the clock of a router in the same process, since that router tells
 * it of arrivals and credits. Each partition has one scheduler.
 */
public final class NodeScheduler implements Terminals, MleSink {
  private final RouterState state;
  private final Reassembly reassembly;
  private final Context context;
  private final PacketGenerator generator;
  private final int nicsPerNode;
  private final long until;
  private final NodeSoftware software;
  private final ProcessMap processes;
  private final LongMessages longMessages;
  private boolean hasEnqueued;

  public NodeScheduler(
      NicSettings settings, RouterState state, Reassembly reassembly, Context context) {
    this.state = state;
    this.reassembly = reassembly;
    this.context = context;
    generator = new PacketGenerator(settings, state, context);
    nicsPerNode = settings.machine().node().nics();
    until = settings.until();
    longMessages = settings.longMessages();
    processes = settings.machine().processes();
    software = settings.workload().open(this, context);
  }

  /** Takes no more calls. */
  public void close() {
    software.close();
  }

  /**
   * Runs all that is due before the limit on the router's nodes. Returns false if some software
   * could not run, because its time is not yet certain and software cannot be rolled back.
   */
  public boolean advance(long limit) {
    long earliest = Time.NEVER;
    int nodes = processes.hasSeparateNodes() ? 1 : state.endpoints();
    for (int local = 0; local < nodes; local++) {
      Nic first = state.nic(local * nicsPerNode);
      if (first.nodeWake() < limit) {
        first.setNodeWake(advanceNode(firstNode(state) + local, local * nicsPerNode, first, limit));
      }
      earliest = Math.min(earliest, first.nodeWake());
    }
    state.setNodesWake(earliest);
    return earliest >= limit;
  }

  private int firstNode(RouterState of) {
    return processes.hasSeparateNodes() ? processes.firstNode(of.process()) : of.firstEndpoint();
  }

  /**
   * Returns when the node is next due. Its NICs may run ahead of its software, since a new MLE can
   * only queue behind those that they are sending.
   */
  private long advanceNode(int node, int firstIndex, Nic first, long limit) {
    while (true) {
      long injection = generator.advance(node, firstIndex, first, limit);
      CompletionQueue departures = first.departures;
      CompletionQueue arrivals = first.arrivals;
      int departingNic = 0;
      for (int number = 1; number < nicsPerNode; number++) {
        Nic nic = state.nic(firstIndex + number);
        if (nic.isIdle()) continue;
        injection = Math.min(injection, generator.advance(node, firstIndex + number, nic, limit));
        if (nic.departures.headTime() < departures.headTime()) {
          departures = nic.departures;
          departingNic = number;
        }
        if (nic.arrivals.headTime() < arrivals.headTime()) arrivals = nic.arrivals;
      }
      long departure = departures.headTime();
      long arrival = arrivals.headTime();
      long now = Math.min(first.softwareWake(), Math.min(departure, arrival));
      if (now >= limit || !context.isCertain(now)) return Math.min(now, injection);
      context.countEvent();
      long wake;
      if (departure == now) {
        wake = software.departed(node, departingNic, departures.removeHead(), now);
      } else if (arrival == now) {
        int hops = arrivals.headHops();
        wake = software.arrived(node, arrivals.removeHead(), hops, now);
      } else {
        wake = runTimers(node, now, Math.min(limit, Math.min(departure, arrival)));
      }
      first.setSoftwareWake(wake);
    }
  }

  /**
   * Wakes the software for as long as it leaves the NICs alone, and returns when it is next due.
   */
  private long runTimers(int node, long now, long before) {
    hasEnqueued = false;
    long wake = software.wake(node, now);
    while (wake < before && !hasEnqueued && context.isCertain(wake)) {
      context.countEvent();
      wake = software.wake(node, wake);
    }
    return wake;
  }

  @Override
  public void enqueue(
      int node,
      int nic,
      long ready,
      long identity,
      int destination,
      long bytes,
      long streamBytes,
      double gap) {
    hasEnqueued = true;
    state
        .nic((node - firstNode(state)) * nicsPerNode + nic)
        .mles
        .add(
            ready,
            bytes,
            identity,
            destination,
            Machine.Packets.millionths(gap),
            longMessages.admit(bytes, streamBytes));
  }

  @Override
  public void eject(int terminal, long arrival, long identity, long birth, int hops, int count) {
    if (arrival <= until) publish(context, birth, arrival, hops, count);
    takePacket(state, terminal, arrival, identity, hops, count);
  }

  /** The kernel hands these to {@link #commit}, once the move cannot be rolled back. */
  static void publish(Context context, long birth, long arrival, int hops, int count) {
    context.publish(birth, arrival, ((long) count << Integer.SIZE) | hops);
  }

  /**
   * Takes what {@link RemoteTerminals} sent to a node that is a process of its own. Returns when
   * the node must wake for it, if it must.
   */
  public long receive(RouterState node, long time, int port, long first, long second, long third) {
    return port >= 0
        ? takePacket(node, port, time, first, (int) second, (int) third)
        : takeCredit(node, ~port, (int) second, time, first);
  }

  private long takePacket(
      RouterState of, int index, long arrival, long identity, int hops, int count) {
    int node = firstNode(of) + index / nicsPerNode;
    if (!reassembly.completes(of.process(), node, identity, count, software)) return Time.NEVER;
    of.nic(index).arrivals.add(arrival, identity, hops);
    return wakeNode(of, index, arrival);
  }

  /** Counts the packets that {@link #eject} published, once they can no longer be rolled back. */
  public void commit(long birth, long arrival, long countAndHops) {
    software.countPackets(
        birth, arrival, (int) countAndHops, (int) (countAndHops >>> Integer.SIZE));
  }

  @Override
  public void credit(int terminal, int lane, long time, long bytes) {
    takeCredit(state, terminal, lane, time, bytes);
  }

  private long takeCredit(RouterState of, int index, int lane, long time, long bytes) {
    Nic nic = of.nic(index);
    nic.addCredit(lane, time, bytes);
    if (!nic.mles.isEmpty()) return wakeNode(of, index, time);
    of.applyDueCredits(nic);
    return Time.NEVER;
  }

  private long wakeNode(RouterState of, int index, long time) {
    of.nic(index - index % nicsPerNode).wakeNode(time);
    return time;
  }
}
