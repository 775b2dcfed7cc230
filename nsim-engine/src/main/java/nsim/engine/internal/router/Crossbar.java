package nsim.engine.internal.router;

import java.util.Objects;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Rate;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Time;
import nsim.routing.Congestion;
import nsim.routing.Routing;

/**
 * Moves packets through routers by virtual cut-through, in time order. Each partition has one,
 * which visits that partition's routers in turn.
 */
public final class Crossbar {
  private final Routers routers;
  private final Layout layout;
  private final Routing routing;
  private final Machine.Router design;
  private final Terminals terminals;
  private final Context context;
  private final Ways ways;
  private final Arbiter arbiter;
  private final Congestion congestion = this::backlog;

  private final PacketTime intoBuffer;
  private final PacketTime ontoLink;
  private final PacketTime intoNic;
  private final long linkLatency;
  private final long hopDelay;
  private final long creditDelay;
  private final boolean roundRobin;

  /** Packets whose tails leave after this time are not counted on their links. */
  private final long until;

  private final WatchedRouters watched;

  private int router;
  private boolean isWatched;
  private int networkPorts;
  private int outerPorts;

  public Crossbar(
      Machine machine,
      Routers routers,
      Terminals terminals,
      Context context,
      long until,
      WatchedRouters watched) {
    this.routers = routers;
    this.terminals = terminals;
    this.context = context;
    this.until = until;
    this.watched = watched;
    layout = routers.layout();
    routing = machine.routing();
    design = machine.router();
    ways = new Ways(design, layout);
    arbiter = new Arbiter(machine, layout, ways);
    roundRobin = design.roundRobin();
    Rate output = machine.outputRate();
    intoBuffer = new PacketTime(design.bandwidth(), machine.packets());
    ontoLink = new PacketTime(output, machine.packets());
    intoNic = new PacketTime(output.min(machine.node().nicRate()), machine.packets());
    linkLatency = machine.link().latency();
    hopDelay = machine.hopDelay();
    creditDelay = machine.creditDelay();
  }

  /** Moves every packet that can start before the limit. */
  public void advance(int router, long limit) {
    long[] state = routers.get(router);
    this.router = router;
    isWatched = watched.includes(router);
    networkPorts = Header.networkPorts(state);
    outerPorts = layout.outerPorts(state);
    state[Header.CLOCK] = Math.max(state[Header.CLOCK], state[Header.CROSSBAR_WAKE]);
    routers.takeInCredits(state);
    arbiter.open(router, state);
    while (true) {
      long start = arbiter.choose(state);
      if (start >= limit) {
        state[Header.CROSSBAR_WAKE] = start;
        return;
      }
      context.countEvent();
      state[Header.CLOCK] = start;
      Contender winner = arbiter.takeWinner(state, start);
      if (Packet.isUnrevised(winner.route)) revise(state, winner);
      else forward(state, winner, start);
      state = routers.get(router);
      arbiter.requeue(state, winner);
    }
  }

  private void forward(long[] state, Contender packet, long start) {
    if (packet.hasChoice) ways.choose(state, packet, start);
    int cell = Fifo.first(state, packet.queue);
    int output = layout.portNumber(packet.outputLaneNumber);
    int wireBytes = Packet.wireBytes(packet.extent);

    PacketTime rate = output < networkPorts ? ontoLink : output < outerPorts ? intoNic : intoBuffer;
    long sent = Time.after(start, rate.of(wireBytes));
    long tail = Math.max(sent, Time.after(packet.ready, Packet.tailLag(packet.extent)));
    if (isWatched) watched.publish(context, state, packet, cell, start, tail);
    if (tail <= until) count(state, packet, start, sent, wireBytes);
    occupy(state, packet, start, tail);
    Fifo.pop(state, packet.queue, Packet.words(packet.route));

    if (output < networkPorts) sendOn(state, packet, cell, start, tail);
    else if (output < outerPorts) eject(state, packet, cell, output - networkPorts, tail);
    else buffer(state, packet, cell, start, tail);
    returnCredit(state, packet, tail);
  }

  private void sendOn(long[] state, Contender packet, int cell, long start, long tail) {
    int peer = Port.peer(state, packet.outputPort);
    int lane = Port.peerLane(state, packet.outputPort, layout.channel(packet.outputLaneNumber));
    long ready = Time.after(start, hopDelay);
    long elapsed = ready - packet.ready;
    if (ShortPacket.is(packet.route)
        && ShortPacket.fitsAfter(packet.route, packet.newState, elapsed)) {
      context.send(
          peer, ready, lane, ShortPacket.after(packet.route, packet.newState, elapsed), 0, 0, 0);
    } else {
      context.send(
          peer,
          ready,
          lane,
          Packet.afterHop(nextRoute(packet)),
          nextExtent(packet, start, tail),
          Packet.identity(state, cell),
          Packet.birth(state, cell));
    }
  }

  private void eject(long[] state, Contender packet, int cell, int terminal, long tail) {
    terminals.eject(
        router,
        terminal,
        Time.after(tail, linkLatency),
        Packet.identity(state, cell),
        Packet.birth(state, cell),
        Packet.hops(Packet.longRoute(packet.route)));
  }

  private void buffer(long[] state, Contender packet, int cell, long start, long tail) {
    long wake =
        routers.addPacket(
            router,
            packet.outputLaneNumber,
            start,
            nextRoute(packet),
            nextExtent(packet, start, tail),
            Packet.identity(state, cell),
            Packet.birth(state, cell));
    if (wake != Time.NEVER) arbiter.enter(routers.get(router), packet.outputLaneNumber);
  }

  private static long nextRoute(Contender packet) {
    return Packet.withState(Packet.longRoute(packet.route), packet.newState);
  }

  private static long nextExtent(Contender packet, long start, long tail) {
    return Packet.extent(Packet.wireBytes(packet.extent), tail - start);
  }

  private static void count(long[] state, Contender packet, long start, long sent, int wireBytes) {
    long free =
        Math.max(state[packet.port + Port.INPUT_FREE], state[packet.outputPort + Port.OUTPUT_FREE]);
    Port.count(state, packet.outputPort, wireBytes, start - Math.max(packet.ready, free), sent);
  }

  /** Takes the crossbar input, the output and the room downstream. */
  private void occupy(long[] state, Contender packet, long start, long tail) {
    int input = packet.port;
    int output = packet.outputPort;
    state[input + Port.INPUT_FREE] = tail;
    state[output + Port.OUTPUT_FREE] = tail;
    if (roundRobin) state[layout.nextInTurn(output)] = packet.laneNumber + 1;
    Lane.takeRoom(state, packet.outputLane, packet.bufferBytes, start);
  }

  private void returnCredit(long[] state, Contender packet, long tail) {
    int bytes = packet.bufferBytes;
    if (packet.portNumber < networkPorts) {
      int peer = Port.peer(state, packet.port);
      int credits = Routers.creditPort(Port.peerLane(state, packet.port, packet.channel));
      context.send(peer, Time.after(tail, creditDelay), credits, bytes, 0, 0, 0);
    } else if (packet.portNumber < outerPorts) {
      terminals.credit(
          router, packet.portNumber - networkPorts, Time.after(tail, creditDelay), bytes);
    } else {
      routers.addCredit(router, packet.laneNumber, tail, bytes);
      arbiter.creditAt(tail);
    }
  }

  /** An event of its own, so that the routing sees the router at one definite time. */
  private void revise(long[] state, Contender packet) {
    int revised =
        routing.reviseAtSource(
            router, packet.destination(), Packet.routingState(packet.route), congestion);
    state[Fifo.first(state, packet.queue) + Packet.ROUTE] = Packet.revised(packet.route, revised);
  }

  private long backlog(int port) {
    Objects.checkIndex(port, networkPorts);
    long buffered = design.outputBuffer() > 0 ? used(port + outerPorts, design.outputBuffer()) : 0;
    return buffered + used(port, design.inputBuffer());
  }

  private long used(int portNumber, long capacity) {
    long[] state = routers.get(router);
    long used = 0;
    for (int channel = 0; channel < design.virtualChannels(); channel++) {
      used +=
          capacity
              - Lane.roomAt(
                  state, Layout.lane(layout.port(portNumber), channel), state[Header.CLOCK]);
    }
    return used;
  }
}
