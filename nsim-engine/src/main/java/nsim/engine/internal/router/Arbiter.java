package nsim.engine.internal.router;

import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Time;
import nsim.routing.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Finds the next packet to move in the router being visited: the one that can start first, and of
 * those the oldest, or the next in its output's rotation. The choice depends only on inputs that
 * are due by then, however many later ones the router already holds.
 */
final class Arbiter {
  private final Layout layout;
  private final Routing routing;
  private final Ways ways;
  private final int channels;
  private final int nics;
  private final boolean roundRobin;
  private final boolean outputBuffers;
  private final long shortExtent;
  private final @Nullable Contender[] byLane;
  private final Line line = new Line();

  private int router;
  private int networkPorts;
  private int firstNode;
  private int nodes;

  /** The first inner port, or 0 if there are none. */
  private int portShift;

  Arbiter(Machine machine, Layout layout, Ways ways) {
    this.layout = layout;
    this.ways = ways;
    routing = machine.routing();
    channels = machine.router().virtualChannels();
    nics = machine.node().nics();
    roundRobin = machine.router().roundRobin();
    outputBuffers = machine.router().outputBuffer() > 0;
    shortExtent = ShortPacket.extent(machine);
    byLane = new Contender[layout.mostLanes()];
  }

  /** Starts a visit. */
  void open(int router, long[] state) {
    this.router = router;
    networkPorts = Header.networkPorts(state);
    firstNode = Header.firstNode(state);
    nodes = Header.nodes(state);
    portShift = outputBuffers ? layout.outerPorts(state) : 0;
    line.clear();
    state[Header.STARVED] = 0;
    for (int word = 0; word < layout.laneSetWords(); word++) {
      for (long rest = Header.occupied(state, word); rest != 0; rest &= rest - 1) {
        enter(state, word * Long.SIZE + Long.numberOfTrailingZeros(rest));
      }
    }
  }

  /** Adds a lane that has become occupied. */
  void enter(long[] state, int laneNumber) {
    Contender contender = byLane[laneNumber];
    if (contender == null) {
      contender = new Contender(layout, channels, laneNumber);
      byLane[laneNumber] = contender;
    }
    contender.moveTo(router, networkPorts, portShift);
    readHead(state, contender, Fifo.first(state, contender.lane + Lane.QUEUE), state[Header.CLOCK]);
    line.add(contender);
  }

  /** Returns the earliest time at which a packet can start; {@link #winner} gives the packet. */
  long choose(long[] state) {
    if (line.isEmpty()) return Time.NEVER;
    while (true) {
      Contender first = line.first();
      long start = ways.earliestStart(state, first);
      if (start == first.bound) return start;
      first.bound = start;
      if (line.postponeFirst()) return start;
    }
  }

  Contender winner(long[] state, long start) {
    if (roundRobin) line.promote(nextInRotation(state, start));
    return line.first();
  }

  /** Looks again at the winner's lane, whose first packet is now in a cell, or 0 for none. */
  void refresh(long[] state, Contender winner, int cell, long notBefore) {
    if (cell != 0) {
      readHead(state, winner, cell, notBefore);
      line.postponeFirst();
    } else {
      Header.clearOccupied(state, winner.laneNumber);
      line.removeFirst();
      if (line.isEmpty()) state[Header.STARVED] = 0;
    }
  }

  /** Notes a credit made during the visit, which may let a packet start sooner than was known. */
  void creditAt(long time) {
    line.bringForwardTo(time);
  }

  private void readHead(long[] state, Contender contender, int cell, long notBefore) {
    long ready = state[cell + Packet.READY];
    long route = state[cell + Packet.ROUTE];
    contender.cell = cell;
    contender.ready = ready;
    contender.route = route;
    contender.bound = Math.max(ready, notBefore);
    if (ShortPacket.likeness(route) != contender.likeness) findWays(state, contender);
  }

  private void findWays(long[] state, Contender contender) {
    long route = contender.route;
    boolean isShort = ShortPacket.is(route);
    contender.likeness = isShort ? ShortPacket.likeness(route) : Contender.UNKNOWN;
    contender.extent = isShort ? shortExtent : state[contender.cell + Packet.EXTENT];
    contender.bufferBytes = Packet.bufferBytes(Packet.wireBytes(contender.extent));
    contender.unrevised = Packet.isUnrevised(route);
    int localNode = Packet.destination(route) - firstNode;
    if (outputBuffers && contender.portNumber >= portShift) {
      contender.direct(contender.portNumber - portShift);
    } else if (Integer.compareUnsigned(localNode, nodes) < 0) {
      int terminal = localNode * nics + Identity.nic(Packet.identity(state, contender.cell));
      contender.direct(portShift + networkPorts + terminal);
    } else if (contender.unrevised) {
      contender.direct(contender.portNumber);
    } else {
      contender.ask(routing);
      contender.express &= Port.peer(state, contender.outputPort) != router;
    }
  }

  /** Of the packets that can start now, the one whose turn is nearest. */
  @SuppressWarnings("ReferenceEquality") // Contenders have identity.
  private Contender nextInRotation(long[] state, long now) {
    Contender first = line.first();
    Contender best = first;
    for (Contender other = first.next; other != first && other.bound == now; other = other.next) {
      if (ways.earliestStart(state, other) != now) continue;
      long order = turn(state, other) - turn(state, best);
      if (order != 0 ? order < 0 : other.laneNumber < best.laneNumber) best = other;
    }
    return best;
  }

  /** How many lanes come before this one in its output's rotation. */
  private long turn(long[] state, Contender contender) {
    long after = contender.laneNumber - state[layout.nextInTurn(contender.outputPort)];
    return after >= 0 ? after : after + layout.laneNumber(layout.allPorts(state), 0);
  }
}
