package nsim.engine.internal.nic;

import nsim.engine.internal.machine.Bundling;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.PlaneRoutings;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.internal.router.PacketTime;
import nsim.engine.internal.state.CompactPle;
import nsim.engine.internal.state.MleQueue;
import nsim.engine.internal.state.Nic;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.state.PacketLevelEvent;
import nsim.engine.internal.state.RouterState;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Randomness;
import nsim.engine.pdes.Time;
import nsim.routing.Routing;

/**
 * PGEN, the packet generator: cuts the message-level events (MLE) in a NIC's queue into
 * packet-level events (PLE), and puts those in the router's input buffer. It makes a packet only
 * when the router has room for it, so a message of any length takes no more memory than a short
 * one.
 */
final class PacketGenerator {
  /** Keeps the packets' random stream apart from others that follow from the same seed. */
  private static final long STREAM = -1;

  /** Its fraction, in 64 bits. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final RouterState state;
  private final Fabric fabric;
  private final ProcessMap processes;
  private final Routing machineRouting;
  private final Context context;

  /** By the class of a NIC's cable. */
  private final PacketTime[] packetTimes;

  private final long mtu;
  private final long header;
  private final int fullBytes;
  private final long hopDelay;
  private final long seed;
  private final long until;
  private final boolean countsSourceQueue;
  private final boolean mayCompact;

  PacketGenerator(NicSettings settings, RouterState state, Context context) {
    this.state = state;
    this.context = context;
    Machine machine = settings.machine();
    machineRouting = machine.routing();
    packetTimes =
        machine.links().distinct().stream()
            .map(cable -> new PacketTime(machine.nicRate(cable), machine.packets()))
            .toArray(PacketTime[]::new);
    mtu = machine.packets().mtu();
    header = machine.packets().header();
    fabric = machine.fabric();
    processes = machine.processes();
    hopDelay = machine.links().node().hopDelay();
    seed = Randomness.at(settings.seed(), STREAM);
    until = settings.until();
    countsSourceQueue = settings.workload().countsSourceQueue();
    fullBytes = Math.toIntExact(machine.packets().fullBytes());
    mayCompact =
        machineRouting.keepsOrder()
            && !machine.bundling().isOn()
            && machine.links().haveOneRate()
            && !settings.namesEveryPacket()
            && !countsSourceQueue
            && PacketLevelEvent.extent(fullBytes, packetTimes[0].of(fullBytes))
                == CompactPle.extent(machine);
  }

  /**
   * Injects the packets that can start before the limit, and returns when the next can.
   *
   * @param index the NIC's number among those of the process
   */
  long advance(int node, int index, Nic nic, long limit) {
    while (!nic.mles.isEmpty()) {
      long start =
          earliestStart(nic, nic.mles.headLane(), nic.mles.headReady(), nextSize(nic.mles));
      if (start >= limit) return start;
      injectSeries(node, index, nic, start, limit);
    }
    return Time.NEVER;
  }

  /** Injects the next packet and, if it is compact, the equal ones after it that start in time. */
  private void injectSeries(int node, int index, Nic nic, long start, long limit) {
    MleQueue mles = nic.mles;
    boolean separate = processes.hasSeparateNodes();
    int router = separate ? fabric.routerOf(node, index) : state.process();
    int lane = mles.headLane();
    int channel =
        state.firstChannel(
            separate
                ? fabric.ports(router) + fabric.terminalOf(node, index)
                : state.networkPorts() + index,
            lane);
    long ready = mles.headReady();
    long remaining = mles.headBytes();
    int size = nextSize(mles);
    int packets = PacketLevelEvent.packets(size, fullBytes);
    LinkClass cable = fabric.nicClass(node, index % fabric.nics().nicsPerNode());
    long duration = packetTimes[cable.index()].of(size);
    long idle =
        packets == 1
            ? Machine.Packets.idleTime(mles.headGap(), duration)
            : idleAfterBundle(mles.headGap(), packets, duration, cable);
    long identity = mles.headIdentity();
    long route = route(node, index, mles.headDestination(), identity, remaining, lane);
    if (mayCompact && remaining > mtu) {
      route = CompactPle.ifItFits(route, PacketIdentity.nic(identity), hopDelay);
    }
    while (start < limit) {
      long tail = occupy(nic, lane, ready, start, size, duration, idle);
      remaining -= packets * mtu;
      if (remaining > 0) {
        mles.setHeadBytes(remaining);
      } else {
        mles.removeHead();
        nic.departures.add(tail, identity, 0);
        identity = PacketIdentity.last(identity);
      }
      long atRouter = Time.after(start, hopDelay);
      long extent = PacketLevelEvent.extent(size, duration);
      long birth = countsSourceQueue ? ready : start;
      if (separate) {
        context.send(processes.ofRouter(router), atRouter, channel, route, extent, identity, birth);
      } else {
        state.channel(channel).buffer.add(atRouter, route, extent, identity, birth);
      }
      if (!CompactPle.is(route) || remaining <= mtu) return;
      start = earliestStart(nic, lane, ready, size);
    }
  }

  /** The size of the next packet or bundle, as its extent has it. */
  private int nextSize(MleQueue mles) {
    long bytes = mles.headBytes();
    if (bytes <= mtu || mles.headLane() == 0) return (int) (Math.min(bytes, mtu) + header);
    int packets = Bundling.next(mles.headLane(), Math.ceilDiv(bytes, mtu));
    return PacketLevelEvent.bundleSize(packets, fullBytes);
  }

  /** A bundle's packets go back to back, so their gaps and their waits for credit come after. */
  private long idleAfterBundle(long gap, int packets, long duration, LinkClass cable) {
    long gaps = Math.multiplyExact(Machine.Packets.idleTime(gap, duration / packets), packets);
    return Math.max(gaps, cable.timeOfCredits(packets, fullBytes, duration) - duration);
  }

  private long earliestStart(Nic nic, int lane, long ready, int size) {
    return nic.channel(lane)
        .roomTime(
            PacketLevelEvent.bufferBytes(size, fullBytes), Math.max(ready, nic.port.outputFree()));
  }

  /** Takes the cable and the router's room, counts the packet, and returns when its tail leaves. */
  private long occupy(
      Nic nic, int lane, long ready, long start, int size, long duration, long idle) {
    context.countEvent();
    long tail = Time.after(start, duration);
    long stall = start - Math.max(ready, nic.port.outputFree());
    if (tail <= until) {
      int packets = PacketLevelEvent.packets(size, fullBytes);
      nic.port.count(packets, PacketLevelEvent.bytes(size, fullBytes), stall, tail);
    }
    nic.port.holdOutputUntil(Time.after(tail, idle));
    // Applying the due credits first keeps their queue short.
    nic.channel(lane).applyCreditsUpTo(start);
    nic.channel(lane).takeRoom(PacketLevelEvent.roomTaken(size, fullBytes), start);
    return tail;
  }

  /** The routing is not asked about a packet for a NIC on the same router. */
  private long route(
      int node, int index, int destinationNode, long identity, long remaining, int lane) {
    int source = node;
    int destination = destinationNode;
    Routing routing = machineRouting;
    boolean sameRouter;
    if (processes.hasSeparateNodes()) {
      routing = PlaneRoutings.of(machineRouting, fabric.nics().plane(index));
      source = fabric.nics().endpoint(node, index);
      destination = fabric.nics().endpoint(destinationNode, PacketIdentity.nic(identity));
      sameRouter = fabric.plane().routerOf(source) == fabric.plane().routerOf(destination);
    } else {
      sameRouter =
          Integer.compareUnsigned(destination - state.firstEndpoint(), state.endpoints()) < 0;
    }
    if (sameRouter) return PacketLevelEvent.route(destination, 0, /* toBeRevised= */ false);
    int routingState = routing.initialState(source, destination, draw(identity, remaining, lane));
    return PacketLevelEvent.route(destination, routingState, routing.revisesAtSource());
  }

  /**
   * The random bits for a route. A message has too few bundles for chance to spread them as evenly
   * as its packets, so their numbers advance by the golden ratio.
   */
  private long draw(long identity, long remaining, int lane) {
    long ofMessage = Randomness.at(seed, identity);
    if (lane == 0) return Randomness.at(ofMessage, remaining);
    return ofMessage + GOLDEN_RATIO * Math.ceilDiv((remaining - 1) / mtu, Bundling.packetsIn(lane));
  }
}
