package nsim.engine.internal.router;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import nsim.engine.internal.arbitration.ArbitrationPolicy;
import nsim.engine.internal.arbitration.OldestFirst;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.state.CompactPle;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.state.PacketLevelEvent;
import nsim.engine.internal.state.RouterState;
import nsim.engine.pdes.Time;
import nsim.routing.Routing;
import nsim.topology.internal.rails.NicMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the next packet to move in the router being visited: the one that can start first, and of
 * several the one that the {@link ArbitrationPolicy} prefers.
 *
 * <p>It sorts the head packets by a lower bound on their start time, and works out the exact time
 * only for the first. The choice depends only on inputs that are due by then, however many later
 * ones the router already holds.
 */
final class Arbiter {
  private final RouterState state;

  /** That of the visited router's plane. */
  private Routing routing;

  private final OutputSelector selector;
  private final ArbitrationPolicy policy;

  /** Oldest first is the queue's own order, so its first packet needs no comparison. */
  private final boolean asksPolicy;

  private final int channelsPerPort;
  private final int cablesPerEndpoint;

  /** For each NIC of a node, which of its endpoint's cables it has. */
  private final int[] cableOfNic;

  private final boolean outputBuffers;
  private final long compactExtent;
  private final int fullBytes;

  /** By channel number. */
  private final @Nullable HeadPacket[] heads;

  private final ArbitrationQueue queue = new ArbitrationQueue();

  /** Null in an exact run. */
  private final @Nullable ParkedHeads parked;

  private final IntConsumer wake = this::addChannel;

  private int router;
  private int networkPorts;
  private int firstEndpoint;
  private int endpoints;

  /** The number of the first inner port, or 0 if there are none. */
  private int innerShift;

  Arbiter(Machine machine, RouterState state, OutputSelector selector) {
    this.state = state;
    this.selector = selector;
    routing = machine.routing();
    policy = machine.router().arbitration();
    asksPolicy = !(policy instanceof OldestFirst);
    channelsPerPort = machine.router().virtualChannels();
    NicMap nics = machine.fabric().nics();
    cablesPerEndpoint = nics.cablesPerEndpoint();
    cableOfNic = IntStream.range(0, nics.nicsPerNode()).map(nics::cable).toArray();
    outputBuffers = machine.router().outputBuffer() > 0;
    compactExtent = CompactPle.extent(machine);
    fullBytes = Math.toIntExact(machine.packets().fullBytes());
    parked = machine.bundling().isOn() ? new ParkedHeads(state) : null;
    heads = new HeadPacket[state.mostChannels()];
  }

  /** Takes the routing for the visits that follow, where the planes' routings differ. */
  void use(Routing ofPlane) {
    routing = ofPlane;
  }

  Routing routing() {
    return routing;
  }

  /** Queues the head packet of each occupied channel of the router that the state is on. */
  void startVisit(int routerInPlane, long limit) {
    if (parked != null) parked.startVisit(limit);
    router = routerInPlane;
    networkPorts = state.networkPorts();
    firstEndpoint = state.firstEndpoint();
    endpoints = state.endpoints();
    innerShift = outputBuffers ? state.outerPorts() : 0;
    queue.clear();
    state.clearStarved();
    for (int group = 0; group < state.channelGroups(); group++) {
      for (long rest = state.occupiedChannels(group); rest != 0; rest &= rest - 1) {
        int channel = group * Long.SIZE + Long.numberOfTrailingZeros(rest);
        if (parked == null || !parked.keeps(channel)) addChannel(channel);
      }
    }
  }

  /**
   * Takes a {@link #nextStart} that is beyond the limit, and returns when the router is next due.
   */
  long endVisit(long nextStart) {
    if (parked == null) return nextStart;
    for (; !queue.isEmpty(); queue.removeFirst()) ParkedHeads.park(queue.first());
    return Math.min(nextStart, parked.earliest());
  }

  /** How many heads in some lanes, besides the winner, wait at a time for its link alone. */
  int rivals(HeadPacket winner, int fromLane, int toLane, long time) {
    int link = winner.outputPortNumber();
    int waiting = parked == null ? 0 : parked.waitingFor(link, fromLane, toLane, time);
    for (HeadPacket other = winner.next; !other.equals(winner); other = other.next) {
      if (other.lane >= fromLane
          && other.lane < toLane
          && other.onlyPort() % state.outerPorts() == link
          && other.onlyPort() != HeadPacket.NO_PORT
          && other.inputFree() <= time
          && other.ready <= time) waiting++;
    }
    return waiting;
  }

  /** Queues the head packet of a channel that has become occupied. */
  void addChannel(int number) {
    HeadPacket head = heads[number];
    if (head == null) {
      head = new HeadPacket(state, channelsPerPort, number);
      heads[number] = head;
    }
    head.reset(router, networkPorts, innerShift);
    read(head, state.clock());
    queue.add(head);
  }

  /** Returns the earliest time at which a packet can start; {@link #winner} gives the packet. */
  long nextStart() {
    if (queue.isEmpty()) return Time.NEVER;
    while (true) {
      HeadPacket first = queue.first();
      long start = selector.earliestStart(first);
      if (start == first.bound) return start;
      first.bound = start;
      if (queue.resortFirst()) return start;
    }
  }

  HeadPacket winner(long start) {
    if (asksPolicy) queue.moveToFront(preferred(start));
    return queue.first();
  }

  /** Lets the policy note that the winner has taken its output. */
  void granted(HeadPacket winner) {
    if (asksPolicy) winner.output().setArbiterMemory(policy.memoryAfter(winner));
  }

  /** Takes the winner out of its buffer. The same object then stands for the packet behind it. */
  void removeWinner(HeadPacket winner, long tail) {
    if (winner.removeHead(winner.route)) {
      reread(winner, tail);
    } else {
      queue.removeFirst();
      if (queue.isEmpty() && parked == null) state.clearStarved();
    }
  }

  /** Reads the head of the winner's buffer again, since it has changed. */
  void reread(HeadPacket winner, long notBefore) {
    read(winner, notBefore);
    queue.resortFirst();
  }

  /** Notes a credit made during the visit, which may let a packet start sooner than its bound. */
  void creditAt(long time) {
    queue.lowerBoundsTo(time);
    if (parked != null) parked.review(wake);
  }

  private void read(HeadPacket head, long notBefore) {
    long ready = head.headReady();
    long route = head.headRoute();
    head.ready = ready;
    head.route = route;
    head.bound = Math.max(ready, notBefore);
    if (CompactPle.withoutAge(route) != head.compactKey) findOutputs(head);
  }

  private void findOutputs(HeadPacket head) {
    long route = head.route;
    boolean compact = CompactPle.is(route);
    head.compactKey = compact ? CompactPle.withoutAge(route) : HeadPacket.NO_KEY;
    head.extent = compact ? compactExtent : head.headExtent();
    head.bufferBytes = PacketLevelEvent.bufferBytes(PacketLevelEvent.size(head.extent), fullBytes);
    head.unrevised = PacketLevelEvent.isUnrevised(route);
    int endpoint = PacketLevelEvent.destination(route) - firstEndpoint;
    if (outputBuffers && head.inputPortNumber >= innerShift) {
      // It is in an output buffer, and goes onto that buffer's link.
      head.fixOutput(head.inputPortNumber - innerShift);
    } else if (Integer.compareUnsigned(endpoint, endpoints) < 0) {
      int terminal =
          endpoint * cablesPerEndpoint + cableOfNic[PacketIdentity.nic(head.headIdentity())];
      head.fixOutput(innerShift + networkPorts + terminal);
    } else if (head.unrevised) {
      // It needs no output until its route has been revised, so any will do.
      head.fixOutput(head.inputPortNumber);
    } else {
      head.askRouting(routing);
    }
  }

  /** Of the packets that can start now, the one that the policy prefers. */
  @SuppressWarnings("ReferenceEquality") // Head packets have identity.
  private HeadPacket preferred(long now) {
    HeadPacket first = queue.first();
    HeadPacket best = first;
    for (HeadPacket other = first.next; other != first && other.bound == now; other = other.next) {
      if (selector.earliestStart(other) != now) continue;
      int order = Long.compare(policy.priority(other), policy.priority(best));
      if (order != 0 ? order < 0 : other.number < best.number) best = other;
    }
    return best;
  }
}
