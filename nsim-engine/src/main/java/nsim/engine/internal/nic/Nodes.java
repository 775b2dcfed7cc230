package nsim.engine.internal.nic;

import java.nio.LongBuffer;
import java.util.Map;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.router.Fifo;
import nsim.engine.internal.router.Header;
import nsim.engine.internal.router.Identity;
import nsim.engine.internal.router.Lane;
import nsim.engine.internal.router.Layout;
import nsim.engine.internal.router.Routers;
import nsim.engine.internal.router.Terminals;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Time;

/**
 * Runs the nodes of one partition's routers: their NICs, and their software when it is due. A node
 * must not be advanced past its router, which tells it of arrivals and credits.
 */
public final class Nodes implements Terminals, Transmitter {
  /** All that a router and its NICs could change without their software. */
  private record Saved(LongBuffer state, Map<Long, Long> packetsDue) {}

  private final Routers routers;
  private final Layout layout;
  private final Reassembly reassembly;
  private final Context context;
  private final Injector injector;
  private final int perNode;
  private final long until;

  private final Software software;

  /** The router being visited. */
  private int router;

  public Nodes(Nics nics, Context context) {
    this.context = context;
    routers = nics.routers();
    layout = routers.layout();
    reassembly = nics.reassembly();
    injector = new Injector(nics, context);
    perNode = nics.machine().node().nics();
    until = nics.until();

    software = nics.workload().open(this, context);
  }

  public Object save(int router) {
    return new Saved(routers.save(router), reassembly.save(router));
  }

  public void restore(int router, Object saved) {
    routers.restore(router, ((Saved) saved).state());
    reassembly.restore(router, ((Saved) saved).packetsDue());
  }

  /** Takes no more calls. */
  public void close() {
    software.close();
  }

  /**
   * Runs all that is due before the limit on the router's nodes. Returns false if some software
   * could not run, because its time is not yet certain.
   */
  public boolean advance(int router, long limit) {
    this.router = router;
    long[] state = routers.get(router);
    long earliest = Time.NEVER;
    for (int local = 0; local < Header.nodes(state); local++) {
      int firstNic = layout.nic(state, local * perNode);
      if (state[firstNic + Nic.NODE_WAKE] < limit) {
        long wake = advanceNode(Header.firstNode(state) + local, local * perNode, firstNic, limit);
        state = routers.get(router);
        state[firstNic + Nic.NODE_WAKE] = wake;
      }
      earliest = Math.min(earliest, state[firstNic + Nic.NODE_WAKE]);
    }
    state[Header.NODES_WAKE] = earliest;
    return earliest >= limit;
  }

  /** A NIC may run ahead of the software, since what that submits can only queue behind. */
  private long advanceNode(int node, int firstTerminal, int firstNic, long limit) {
    while (true) {
      long injection = Time.NEVER;
      for (int index = 0; index < perNode; index++) {
        injection =
            Math.min(
                injection,
                injector.advance(
                    router, node, firstTerminal + index, firstNic + index * Nic.WORDS, limit));
      }
      long[] state = routers.get(router);
      int departures = earliestNotices(state, firstNic + Nic.DEPARTURES);
      int arrivals = earliestNotices(state, firstNic + Nic.ARRIVALS);
      long departure = Nic.noticeTime(state, departures);
      long arrival = Nic.noticeTime(state, arrivals);
      long now = Math.min(state[firstNic + Nic.SOFTWARE_WAKE], Math.min(departure, arrival));
      if (now >= limit || !context.isCertain(now)) return Math.min(now, injection);

      context.countEvent();
      long wake;
      if (departure == now) {
        wake = software.departed(node, Nic.takeNotice(state, departures), now);
      } else if (arrival == now) {
        int hops = Nic.noticeHops(state, arrivals);
        wake = software.arrived(node, Nic.takeNotice(state, arrivals), hops, now);
      } else {
        wake = software.wake(node, now);
      }
      routers.get(router)[firstNic + Nic.SOFTWARE_WAKE] = wake;
    }
  }

  /** Of the like queues of a node's NICs, the one with the earliest notice. */
  private int earliestNotices(long[] state, int firstQueue) {
    int earliest = firstQueue;
    for (int index = 1; index < perNode; index++) {
      int queue = firstQueue + index * Nic.WORDS;
      if (Nic.noticeTime(state, queue) < Nic.noticeTime(state, earliest)) earliest = queue;
    }
    return earliest;
  }

  @Override
  public void submit(int node, long ready, long identity, int destination, long bytes, double gap) {
    long[] state = routers.roomy(router);
    int nic =
        layout.nic(state, (node - Header.firstNode(state)) * perNode + Identity.nic(identity));
    int message = Fifo.push(state, nic + Nic.QUEUE, Transmission.WORDS);
    state[message + Transmission.READY] = ready;
    state[message + Transmission.REMAINING_BYTES] = bytes;
    state[message + Transmission.IDENTITY] = identity;
    state[message + Transmission.DESTINATION] = destination;
    state[message + Transmission.GAP] = Machine.Packets.millionths(gap);
  }

  @Override
  public void eject(int router, int terminal, long arrival, long identity, long birth, int hops) {
    if (arrival <= until) context.publish(birth, arrival, hops);
    int node = Header.firstNode(routers.get(router)) + terminal / perNode;
    if (!reassembly.completes(router, node, identity, software)) return;
    long[] state = routers.roomy(router);
    Nic.addNotice(state, layout.nic(state, terminal) + Nic.ARRIVALS, arrival, identity, hops);
    wakeNodeOf(state, terminal, arrival);
  }

  /** Takes what {@link #eject} published. */
  public void commit(long birth, long arrival, long hops) {
    software.countPacket(birth, arrival, (int) hops);
  }

  @Override
  public void credit(int router, int terminal, long time, int bytes) {
    long[] state = routers.roomy(router);
    int nic = layout.nic(state, terminal);
    Lane.addCredit(state, nic + Nic.LANE, time, bytes);
    if (Fifo.isEmpty(state, nic + Nic.QUEUE)) {
      routers.takeInNicCredits(state, nic);
    } else {
      wakeNodeOf(state, terminal, time);
    }
  }

  private void wakeNodeOf(long[] state, int terminal, long time) {
    Nic.wakeNode(state, layout.nic(state, terminal - terminal % perNode), time);
  }
}
