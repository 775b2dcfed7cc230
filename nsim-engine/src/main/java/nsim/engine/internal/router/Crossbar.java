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
  private final int fullBytes;
  private final long fullTime;

  /** No move has an effect later than this after its start, so one sum is checked for overflow. */
  private final long longestEffect;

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
    ways = new Ways(machine, layout);
    arbiter = new Arbiter(machine, layout, ways);
    roundRobin = design.roundRobin();
    Rate output = machine.outputRate();
    intoBuffer = new PacketTime(design.bandwidth(), machine.packets());
    ontoLink = new PacketTime(output, machine.packets());
    intoNic = new PacketTime(output.min(machine.node().nicRate()), machine.packets());
    linkLatency = machine.link().latency();
    hopDelay = machine.hopDelay();
    creditDelay = machine.creditDelay();
    fullBytes = Math.toIntExact(machine.packets().fullBytes());
    fullTime = ontoLink.of(fullBytes);
    longestEffect =
        Time.afterOrNever(
            Math.max(intoNic.of(fullBytes), intoBuffer.of(fullBytes)),
            Math.max(hopDelay, creditDelay));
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
      Time.after(start, longestEffect);
      Contender winner = arbiter.winner(state, start);
      if (winner.express && ShortPacket.fitsAfter(winner.route, start + hopDelay - winner.ready)) {
        state = forwardExpress(state, winner, start);
      } else if (winner.unrevised) {
        revise(state, winner, start);
      } else {
        state = forward(state, winner, start);
      }
    }
  }

  /** What {@link #forward} comes to for most packets of most runs. */
  private long[] forwardExpress(long[] state, Contender packet, long start) {
    long tail = start + fullTime;
    occupy(state, packet, fullBytes, start, tail, tail);
    long ready = start + hopDelay;
    context.send(
        Port.peer(state, packet.outputPort),
        ready,
        Port.farLane(state, packet.outputPort, packet.outputLane),
        ShortPacket.after(packet.route, ready - packet.ready),
        0,
        0,
        0);
    return vacate(state, packet, ShortPacket.WORDS, tail);
  }

  /** Returns the router's state, which may have grown into a new array. */
  private long[] forward(long[] state, Contender packet, long start) {
    if (packet.hasChoice) ways.choose(state, packet, start);
    int output = packet.outputPortNumber;
    int lane = packet.outputLane;
    int wireBytes = Packet.wireBytes(packet.extent);
    PacketTime rate = output < networkPorts ? ontoLink : output < outerPorts ? intoNic : intoBuffer;
    long sent = start + rate.of(wireBytes);
    long tail = Math.max(sent, packet.ready + Packet.tailLag(packet.extent));
    if (isWatched) watched.publish(context, state, packet, start, tail);
    occupy(state, packet, wireBytes, start, sent, tail);

    long route = Packet.withState(Packet.longRoute(packet.route), packet.newState);
    long extent = Packet.extent(wireBytes, tail - start);
    long identity = Packet.identity(state, packet.cell);
    long birth = Packet.birth(state, packet.cell);
    int port = packet.outputPort;
    // From here on the contender stands for the next packet of its lane.
    long[] vacated = vacate(state, packet, Packet.words(packet.route), tail);
    if (output < networkPorts) {
      int peer = Port.peer(vacated, port);
      int farLane = Port.farLane(vacated, port, lane);
      long onward = Packet.afterHop(route);
      if (peer == router) return keep(farLane, start + hopDelay, onward, extent, identity, birth);
      context.send(peer, start + hopDelay, farLane, onward, extent, identity, birth);
      return vacated;
    }
    if (output >= outerPorts) return keep(lane, start, route, extent, identity, birth);
    terminals.eject(
        router, output - networkPorts, tail + linkLatency, identity, birth, Packet.hops(route));
    return routers.get(router);
  }

  /** Puts a packet in one of this router's own buffers, and returns the state. */
  private long[] keep(int lane, long ready, long route, long extent, long identity, long birth) {
    if (routers.addPacket(router, lane, ready, route, extent, identity, birth) != Time.NEVER) {
      arbiter.enter(routers.get(router), layout.laneNumberAt(lane));
    }
    return routers.get(router);
  }

  /** Takes the crossbar input, the output and the room downstream, and counts the packet. */
  private void occupy(
      long[] state, Contender packet, int wireBytes, long start, long sent, long tail) {
    int input = packet.port;
    int output = packet.outputPort;
    if (tail <= until) {
      long free = Math.max(state[input + Port.INPUT_FREE], state[output + Port.OUTPUT_FREE]);
      Port.count(state, output, wireBytes, start - Math.max(packet.ready, free), sent);
    }
    state[input + Port.INPUT_FREE] = tail;
    state[output + Port.OUTPUT_FREE] = tail;
    if (roundRobin) state[layout.nextInTurn(output)] = packet.laneNumber + 1L;
    Lane.takeRoom(state, packet.outputLane, packet.bufferBytes, start);
  }

  /** Takes the packet out of its buffer, and returns its credit. Gives the state, as it is then. */
  private long[] vacate(long[] state, Contender packet, int words, long tail) {
    int bytes = packet.bufferBytes;
    arbiter.refresh(state, packet, Fifo.pop(state, packet.lane + Lane.QUEUE, words), tail);
    if (packet.portNumber < networkPorts) {
      int peer = Port.peer(state, packet.port);
      int farLane = Port.farLane(state, packet.port, packet.lane);
      if (peer == router) return keepCredit(farLane, tail + creditDelay, bytes);
      context.send(peer, tail + creditDelay, Routers.creditPort(farLane), bytes, 0, 0, 0);
      return state;
    }
    if (packet.portNumber >= outerPorts) return keepCredit(packet.lane, tail, bytes);
    terminals.credit(router, packet.portNumber - networkPorts, tail + creditDelay, bytes);
    return routers.get(router);
  }

  private long[] keepCredit(int lane, long time, int bytes) {
    routers.addCredit(router, lane, time, bytes);
    arbiter.creditAt(time);
    return routers.get(router);
  }

  /** An event of its own, so that the routing sees the router at one definite time. */
  private void revise(long[] state, Contender packet, long now) {
    int revised =
        routing.reviseAtSource(
            router, packet.destination(), Packet.routingState(packet.route), congestion);
    state[packet.cell + Packet.ROUTE] = Packet.revised(packet.route, revised);
    arbiter.refresh(state, packet, packet.cell, now);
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
