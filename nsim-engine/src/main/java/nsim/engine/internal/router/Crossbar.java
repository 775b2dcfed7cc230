package nsim.engine.internal.router;

import java.util.List;
import java.util.Objects;
import nsim.engine.internal.machine.Bundling;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.PlaneRoutings;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.internal.state.CompactPle;
import nsim.engine.internal.state.PacketLevelEvent;
import nsim.engine.internal.state.RouterInputs;
import nsim.engine.internal.state.RouterState;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Time;
import nsim.routing.Congestion;
import nsim.routing.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Moves packets through a router by virtual cut-through, in time order. A move takes an input and
 * an output, makes a packet-level event at the next router, and sends a credit back to the last.
 * Each partition has one crossbar, which visits that partition's routers in turn.
 */
public final class Crossbar {
  private final RouterState state;
  private final Routing routing;
  private final Machine.Router design;
  private final Terminals terminals;
  private final Context context;
  private final OutputSelector selector;
  private final Arbiter arbiter;

  /** Null in an exact run. */
  private final @Nullable BundleFlow bundles;

  private final int lanes;
  private final Congestion congestion = this::backlog;
  private final Fabric fabric;
  private final ProcessMap processes;

  /** By the index of their class. */
  private final LinkTiming[] links;

  private final long[] hopDelays;
  private final long[] creditDelays;

  /** Whether the crossbar's ports differ in rate, so that an input may be slower than an output. */
  private final boolean mixedRates;

  /** The size of a compact packet, and its time on any link. */
  private final int fullBytes;

  private final long fullTime;

  /** No move has an effect later than this after its start, so one sum is checked for overflow. */
  private final long longestEffect;

  /** Packets whose tails leave after this time are not counted on their links. */
  private final long until;

  private final WatchedRouters watched;

  private final RouteLog routeLog;

  private int process;
  private int router;
  private boolean isWatched;
  private int networkPorts;
  private int outerPorts;

  public Crossbar(
      Machine machine,
      RouterState state,
      Terminals terminals,
      Context context,
      long until,
      WatchedRouters watched,
      RouteLog routeLog) {
    this.routeLog = routeLog;
    this.state = state;
    this.terminals = terminals;
    this.context = context;
    this.until = until;
    this.watched = watched;
    routing = machine.routing();
    design = machine.router();
    selector = new OutputSelector(machine);

    fabric = machine.fabric();
    processes = machine.processes();
    List<LinkClass> classes = machine.links().distinct();
    links =
        classes.stream()
            .map(link -> new LinkTiming(link, machine.packets()))
            .toArray(LinkTiming[]::new);
    arbiter = new Arbiter(machine, state, selector);
    lanes = machine.bundling().lanes();
    bundles =
        machine.bundling().isOn() ? new BundleFlow(machine, state, arbiter, links, until) : null;
    hopDelays = classes.stream().mapToLong(LinkClass::hopDelay).toArray();
    creditDelays = classes.stream().mapToLong(LinkClass::creditDelay).toArray();
    mixedRates = !machine.links().haveOneRate();
    fullBytes = Math.toIntExact(machine.packets().fullBytes());
    fullTime = machine.links().reference().outputRate().picos(fullBytes);
    longestEffect =
        Time.afterOrNever(
            bundles == null ? machine.flowRate().picos(fullBytes) : Machine.SLOWEST_PACKET,
            classes.stream()
                .mapToLong(link -> Math.max(link.hopDelay(), link.creditDelay()))
                .max()
                .orElseThrow());
  }

  /** In the router that the state is on, moves every packet that can start before the limit. */
  public void advance(long limit) {
    process = state.process();
    router = processes.router(process);
    isWatched = watched.includes(router);
    networkPorts = state.networkPorts();
    outerPorts = state.outerPorts();
    state.setClock(Math.max(state.clock(), state.crossbarWake()));
    state.applyDueCredits();
    if (routing instanceof PlaneRoutings each) {
      arbiter.use(each.planes().get(fabric.planeOf(router)));
    }
    arbiter.startVisit(fabric.inPlane(router), limit);
    while (true) {
      long start = arbiter.nextStart();
      if (start >= limit) {
        state.setCrossbarWake(arbiter.endVisit(start));
        return;
      }
      context.countEvent();
      state.setClock(start);
      // This throws if the move would overflow simulated time.
      Time.after(start, longestEffect);
      HeadPacket winner = arbiter.winner(start);
      long nextReady = start + hopDelays[winner.outputClass()];
      if (winner.takesFastPath && CompactPle.fitsAfter(winner.route, nextReady - winner.ready)) {
        forwardCompact(winner, start, nextReady);
      } else if (winner.unrevised) {
        revise(winner, start);
      } else if (bundles != null && bundles.holdsBack(winner, start)) {
        arbiter.reread(winner, start);
      } else {
        forward(winner, start);
      }
    }
  }

  /** The fast path of {@link #forward}, for a compact packet. It must stay equivalent to it. */
  private void forwardCompact(HeadPacket packet, long start, long ready) {
    long tail = start + fullTime;
    occupy(packet, fullBytes, start, tail, tail);

    context.send(
        packet.downstream(),
        ready,
        packet.downstreamChannel(),
        CompactPle.after(packet.route, ready - packet.ready),
        0,
        0,
        0);
    release(packet, fullBytes, tail);
  }

  /** Moves a packet or a bundle to the next router, into an output buffer, or to its NIC. */
  private void forward(HeadPacket packet, long start) {
    if (packet.hasChoice) selector.selectBest(packet, start);
    int output = packet.outputPortNumber();
    int outputClass = packet.outputClass();
    int downstream = packet.downstream();
    int far = output < outerPorts ? packet.downstreamChannel() : packet.outputView().number;
    int size = PacketLevelEvent.size(packet.extent);
    LinkTiming link = links[outputClass];
    long sent = start + (output < outerPorts ? link.output : link.crossbar).of(size);
    // A tail cannot leave before it has come.
    long tail = Math.max(sent, packet.ready + PacketLevelEvent.tailLag(packet.extent));
    if (mixedRates && packet.inputPortNumber < outerPorts) {
      tail = Math.max(tail, start + links[packet.inputClass()].crossbar.of(size));
    }
    if (isWatched) watched.publish(context, router, packet, start, tail);
    long route =
        PacketLevelEvent.withState(PacketLevelEvent.fullRoute(packet.route), packet.newState);
    long extent = PacketLevelEvent.extent(size, tail - start);
    long identity = packet.headIdentity();
    long birth = packet.headBirth();

    if (bundles == null) {
      occupy(packet, size, start, sent, tail);
    } else {
      birth += bundles.noteWait(packet, start);

      bundles.occupy(packet, size, start, sent, tail);
      arbiter.granted(packet);
    }
    release(packet, PacketLevelEvent.roomTaken(size, fullBytes), tail);
    if (output < networkPorts) {
      long onward = PacketLevelEvent.afterHop(route);
      long ready = start + hopDelays[outputClass];
      if (routeLog.isOn) RouteLog.publish(context, identity, outputClass);
      if (downstream == process) addHere(far, ready, onward, extent, identity, birth);
      else context.send(downstream, ready, far, onward, extent, identity, birth);
    } else if (output >= outerPorts) {
      addHere(far, start, route, extent, identity, birth);
    } else {
      int packets = PacketLevelEvent.packets(size, fullBytes);
      // The latency is that of a bundle's last packet, which was born later than its first.
      if (packets > 1) birth += (tail - start) / packets * (packets - 1);
      terminals.eject(
          output - networkPorts,
          tail + link.latency,
          identity,
          birth,
          PacketLevelEvent.hops(route),
          packets);
    }
  }

  /** Puts a packet in one of this router's own buffers. */
  private void addHere(
      int channel, long ready, long route, long extent, long identity, long birth) {
    if (state.channel(channel).buffer.add(ready, route, extent, identity, birth) != Time.NEVER) {
      arbiter.addChannel(channel);
    }
  }

  /** Takes the crossbar's input, the output and the room downstream, and counts the packet. */
  private void occupy(HeadPacket packet, int wireBytes, long start, long sent, long tail) {
    if (tail <= until) packet.count(wireBytes, packet.ready, start, sent);
    packet.occupy(packet.bufferBytes, start, tail);
    arbiter.granted(packet);
  }

  /**
   * Takes the packet out of its buffer, and sends the credit for its room to whoever filled it.
   * Afterwards the object stands for the next packet of that buffer.
   */
  private void release(HeadPacket packet, long bytes, long tail) {
    int input = packet.inputPortNumber;
    long known = tail + creditDelays[packet.inputClass()];
    arbiter.removeWinner(packet, tail);
    if (input < networkPorts) {
      int upstream = packet.upstream();
      int far = packet.upstreamChannel();
      if (upstream == process) creditHere(far, known, bytes);
      else context.send(upstream, known, RouterInputs.creditPort(far), bytes, 0, 0, 0);
    } else if (input >= outerPorts) {
      creditHere(packet.number, tail, bytes);
    } else {
      terminals.credit(input - networkPorts, packet.lane, known, bytes);
    }
  }

  private void creditHere(int channel, long time, long bytes) {
    state.channel(channel).addCredit(time, bytes);
    arbiter.creditAt(time);
  }

  /** Revising a route is an event of its own, so that the routing sees the router at one time. */
  private void revise(HeadPacket packet, long now) {
    int revised =
        arbiter
            .routing()
            .reviseAtSource(
                packet.router(),
                packet.destination(),
                PacketLevelEvent.routingState(packet.route),
                congestion);
    packet.inputView().buffer.setHeadRoute(PacketLevelEvent.revised(packet.route, revised));
    arbiter.reread(packet, now);
  }

  /** The bytes in a port's output buffer, and those sent on it whose credit has not returned. */
  private long backlog(int port) {
    Objects.checkIndex(port, networkPorts);
    long buffered = design.outputBuffer() > 0 ? used(port + outerPorts, design.outputBuffer()) : 0;
    return buffered + used(port, links[state.port(port).linkClass()].inputBuffer);
  }

  private long used(int port, long capacity) {
    long used = 0;
    for (int channel = 0; channel < design.virtualChannels(); channel++) {
      long inLanes = 0;
      for (int lane = 0; lane < lanes; lane++) {
        inLanes +=
            Bundling.buffer(lane, capacity, fullBytes)
                - state.port(port, lane).channel(channel).applyCreditsUpTo(state.clock());
      }
      used += Math.min(capacity, inLanes);
    }
    return used;
  }
}
