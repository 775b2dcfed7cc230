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
  private final Arbiter arbiter;
  private final Congestion congestion = this::backlog;

  private final PacketTime intoBuffer;
  private final PacketTime ontoLink;
  private final PacketTime intoNic;
  private final long linkLatency;
  private final long hopDelay;
  private final long creditDelay;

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
    arbiter = new Arbiter(machine, layout);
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
    arbiter.open(router, state);
    while (true) {
      long start = arbiter.choose(state);
      if (start >= limit) {
        state[Header.CROSSBAR_WAKE] = start;
        return;
      }
      context.countEvent();
      state[Header.CLOCK] = start;
      Contender winner = arbiter.winner();
      if (Packet.isUnrevised(winner.route)) revise(state, winner);
      else forward(state, winner, start);
      state = routers.get(router);
    }
  }

  private void forward(long[] state, Contender packet, long start) {
    if (packet.ways > 1) arbiter.chooseWay(state, start);
    int cell = Fifo.first(state, packet.queue);
    long extent = state[cell + Packet.EXTENT];
    long identity = state[cell + Packet.IDENTITY];
    long birth = state[cell + Packet.BIRTH];
    long route = Packet.withState(packet.route, packet.newState);
    int inputLane = packet.laneNumber;
    int outputLane = packet.outputLaneNumber;
    int output = layout.portNumber(outputLane);
    int wireBytes = Packet.wireBytes(extent);

    PacketTime rate = output < networkPorts ? ontoLink : output < outerPorts ? intoNic : intoBuffer;
    long sent = Time.after(start, rate.of(wireBytes));
    long tail = Math.max(sent, Time.after(packet.ready, Packet.tailLag(extent)));
    if (isWatched) watched.publish(context, state, packet, cell, start, tail);
    if (tail <= until) count(state, packet, start, sent, wireBytes);
    occupy(state, packet, start, tail);
    arbiter.refreshWinner(state, Fifo.pop(state, packet.queue, Packet.WORDS));

    returnCredit(state, inputLane, tail, Packet.bufferBytes(wireBytes));
    extent = Packet.extent(wireBytes, tail - start);
    if (output < networkPorts) {
      int port = layout.port(output);
      context.send(
          Port.peer(state, port),
          Time.after(start, hopDelay),
          Port.peerLane(state, port, layout.channel(outputLane)),
          extent,
          Packet.afterHop(route),
          identity,
          birth);
    } else if (output < outerPorts) {
      terminals.eject(
          router,
          output - networkPorts,
          Time.after(tail, linkLatency),
          identity,
          birth,
          Packet.hops(route));
    } else if (routers.addPacket(router, outputLane, start, extent, route, identity, birth)
        != Time.NEVER) {
      arbiter.enter(router, routers.get(router), outputLane);
    }
  }

  private static void count(long[] state, Contender packet, long start, long sent, int wireBytes) {
    long free =
        Math.max(state[packet.port + Port.INPUT_FREE], state[packet.outputPort + Port.OUTPUT_FREE]);
    Port.count(state, packet.outputPort, wireBytes, start - Math.max(packet.ready, free), sent);
  }

  /** Takes the crossbar input, the output and the room downstream. */
  private static void occupy(long[] state, Contender packet, long start, long tail) {
    int input = packet.port;
    int output = packet.outputPort;
    state[input + Port.INPUT_FREE] = tail;
    state[output + Port.OUTPUT_FREE] = tail;
    state[output + Port.LAST_SERVED] = packet.laneNumber;
    Lane.takeRoom(state, packet.outputLane, packet.bufferBytes, start);
  }

  private void returnCredit(long[] state, int laneNumber, long tail, int bytes) {
    int input = layout.portNumber(laneNumber);
    if (input < networkPorts) {
      int port = layout.port(input);
      int credits = Routers.creditPort(Port.peerLane(state, port, layout.channel(laneNumber)));
      context.send(Port.peer(state, port), Time.after(tail, creditDelay), credits, bytes, 0, 0, 0);
    } else if (input < outerPorts) {
      terminals.credit(router, input - networkPorts, Time.after(tail, creditDelay), bytes);
    } else {
      routers.addCredit(router, laneNumber, tail, bytes);
      arbiter.creditAt(tail);
    }
  }

  /** An event of its own, so that the routing sees the router at one definite time. */
  private void revise(long[] state, Contender packet) {
    int revised = routing.reviseAtSource(router, packet.destination(), packet.state(), congestion);
    int cell = Fifo.first(state, packet.queue);
    state[cell + Packet.ROUTE] = Packet.revised(packet.route, revised);
    arbiter.refreshWinner(state, cell);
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
