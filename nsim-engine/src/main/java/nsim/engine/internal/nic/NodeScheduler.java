package nsim.engine.internal.nic;

import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.router.Terminals;
import nsim.engine.internal.state.CompletionQueue;
import nsim.engine.internal.state.Nic;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.state.RouterState;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Time;

/**
 * Runs the nodes of the router being visited: their NICs, and their software when it is due. A node
 * must not be advanced past its router, which tells it of arrivals and credits. Each partition has
 * one scheduler.
 */
public final class NodeScheduler implements Terminals, MleSink {
  private final RouterState state;
  private final Reassembly reassembly;
  private final Context context;
  private final PacketGenerator generator;
  private final int nicsPerNode;
  private final long until;
  private final NodeSoftware software;

  public NodeScheduler(
      NicSettings settings, RouterState state, Reassembly reassembly, Context context) {
    this.state = state;
    this.reassembly = reassembly;
    this.context = context;
    generator = new PacketGenerator(settings, state, context);
    nicsPerNode = settings.machine().node().nics();
    until = settings.until();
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
    for (int local = 0; local < state.nodes(); local++) {
      Nic first = state.nic(local * nicsPerNode);
      if (first.nodeWake() < limit) {
        first.setNodeWake(
            advanceNode(state.firstNode() + local, local * nicsPerNode, first, limit));
      }
      earliest = Math.min(earliest, first.nodeWake());
    }
    state.setNodesWake(earliest);
    return earliest >= limit;
  }

  /**
   * Returns when the node is next due. Its NICs may run ahead of its software, since a new MLE can
   * only queue behind those that they are sending.
   */
  private long advanceNode(int node, int firstTerminal, Nic first, long limit) {
    while (true) {
      long injection = generator.advance(node, firstTerminal, first, limit);
      CompletionQueue departures = first.departures;
      CompletionQueue arrivals = first.arrivals;
      for (int terminal = firstTerminal + 1; terminal < firstTerminal + nicsPerNode; terminal++) {
        Nic nic = state.nic(terminal);
        injection = Math.min(injection, generator.advance(node, terminal, nic, limit));
        if (nic.departures.headTime() < departures.headTime()) departures = nic.departures;
        if (nic.arrivals.headTime() < arrivals.headTime()) arrivals = nic.arrivals;
      }
      long departure = departures.headTime();
      long arrival = arrivals.headTime();
      long now = Math.min(first.softwareWake(), Math.min(departure, arrival));
      if (now >= limit || !context.isCertain(now)) return Math.min(now, injection);

      context.countEvent();
      long wake;
      if (departure == now) {
        wake = software.departed(node, departures.removeHead(), now);
      } else if (arrival == now) {
        int hops = arrivals.headHops();
        wake = software.arrived(node, arrivals.removeHead(), hops, now);
      } else {
        wake = software.wake(node, now);
      }
      first.setSoftwareWake(wake);
    }
  }

  @Override
  public void enqueue(
      int node, long ready, long identity, int destination, long bytes, double gap) {
    int terminal = (node - state.firstNode()) * nicsPerNode + PacketIdentity.nic(identity);
    state
        .nic(terminal)
        .mles
        .add(ready, bytes, identity, destination, Machine.Packets.millionths(gap));
  }

  @Override
  public void eject(int terminal, long arrival, long identity, long birth, int hops) {
    if (arrival <= until) context.publish(birth, arrival, hops);
    int node = state.firstNode() + terminal / nicsPerNode;
    if (!reassembly.completes(state.router(), node, identity, software)) return;
    state.nic(terminal).arrivals.add(arrival, identity, hops);
    wakeNodeOf(terminal, arrival);
  }

  /** Counts a packet that {@link #eject} published, once it can no longer be rolled back. */
  public void commit(long birth, long arrival, long hops) {
    software.countPacket(birth, arrival, (int) hops);
  }

  @Override
  public void credit(int terminal, long time, int bytes) {
    Nic nic = state.nic(terminal);
    nic.addCredit(time, bytes);
    if (nic.mles.isEmpty()) state.applyDueCredits(nic);
    else wakeNodeOf(terminal, time);
  }

  private void wakeNodeOf(int terminal, long time) {
    state.nic(terminal - terminal % nicsPerNode).wakeNode(time);
  }
}
