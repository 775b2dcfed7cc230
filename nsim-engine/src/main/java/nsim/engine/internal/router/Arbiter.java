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
    requeue(state, contender);
  }

  /**
   * Returns the earliest time at which a packet can start; {@link #takeWinner} gives the packet.
   */
  long choose(long[] state) {
    if (line.size() == 0) return Time.NEVER;
    while (true) {
      Contender first = line.get(0);
      long start = ways.earliestStart(state, first);
      boolean asKnown = start == first.bound;
      first.bound = start;
      if (asKnown || line.postponeFirst()) return start;
    }
  }

  /** Takes the winner out of the line, until it is {@linkplain #requeue put back}. */
  Contender takeWinner(long[] state, long start) {
    if (roundRobin) line.moveToFront(nextInRotation(state, start));
    return line.removeFirst();
  }

  /** Puts a lane in line with the packet that is now its first, if it has one. */
  void requeue(long[] state, Contender contender) {
    int packet = Fifo.first(state, contender.queue);
    if (packet != 0) {
      readHead(state, contender, packet);
      line.add(contender);
    } else {
      Header.clearOccupied(state, contender.laneNumber);
      if (line.size() == 0) state[Header.STARVED] = 0;
    }
  }

  /** Notes a credit made during the visit, which may let a packet start sooner than was known. */
  void creditAt(long time) {
    line.bringForwardTo(time);
  }

  private void readHead(long[] state, Contender contender, int packet) {
    long route = state[packet + Packet.ROUTE];
    contender.ready = state[packet + Packet.READY];
    contender.route = route;
    contender.extent = ShortPacket.is(route) ? shortExtent : state[packet + Packet.EXTENT];
    contender.bufferBytes = Packet.bufferBytes(Packet.wireBytes(contender.extent));
    contender.bound = Math.max(contender.ready, state[contender.port + Port.INPUT_FREE]);
    int localNode = Packet.destination(route) - firstNode;
    if (outputBuffers && contender.portNumber >= portShift) {
      contender.direct(contender.laneNumber - layout.laneNumber(portShift, 0));
    } else if (Integer.compareUnsigned(localNode, nodes) < 0) {
      int terminal = localNode * nics + Identity.nic(Packet.identity(state, packet));
      contender.direct(layout.laneNumber(portShift + networkPorts + terminal, contender.channel));
    } else if (Packet.isUnrevised(route)) {
      contender.direct(contender.laneNumber);
    } else {
      contender.ask(routing);
    }
  }

  /** The place in line of the packet, among those that can start now, whose turn is nearest. */
  private int nextInRotation(long[] state, long now) {
    int best = 0;
    for (int place = 1; place < line.size() && line.get(place).bound == now; place++) {
      Contender challenger = line.get(place);
      if (ways.earliestStart(state, challenger) != now) continue;
      Contender holder = line.get(best);
      long order = turn(state, challenger) - turn(state, holder);
      if (order != 0 ? order < 0 : challenger.laneNumber < holder.laneNumber) best = place;
    }
    return best;
  }

  /** How many lanes come before this one in its output's rotation. */
  private long turn(long[] state, Contender contender) {
    long after = contender.laneNumber - state[layout.nextInTurn(contender.outputPort)];
    return after >= 0 ? after : after + layout.laneNumber(layout.allPorts(state), 0);
  }
}
