package nsim.engine.internal.nic;

import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.router.Fifo;
import nsim.engine.internal.router.Header;
import nsim.engine.internal.router.Identity;
import nsim.engine.internal.router.Lane;
import nsim.engine.internal.router.Packet;
import nsim.engine.internal.router.PacketTime;
import nsim.engine.internal.router.Port;
import nsim.engine.internal.router.Routers;
import nsim.engine.internal.router.ShortPacket;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Randomness;
import nsim.engine.pdes.Time;
import nsim.routing.Routing;

/** Cuts the messages in a NIC's queue into packets, each only when the router can take it. */
final class Injector {
  private final Routers routers;
  private final Routing routing;
  private final Context context;
  private final PacketTime packetTime;
  private final long mtu;
  private final long header;
  private final long hopDelay;
  private final long seed;
  private final long until;
  private final boolean countsSourceQueue;
  private final boolean mayShorten;

  Injector(Nics nics, Context context) {
    this.context = context;
    Machine machine = nics.machine();
    routers = nics.routers();
    routing = machine.routing();
    packetTime = new PacketTime(machine.node().nicRate(), machine.packets());
    mtu = machine.packets().mtu();
    header = machine.packets().header();
    hopDelay = machine.hopDelay();
    seed = nics.seed();
    until = nics.until();
    countsSourceQueue = nics.workload().countsSourceQueue();
    int fullBytes = Math.toIntExact(machine.packets().fullBytes());
    mayShorten =
        routing.keepsOrder()
            && !nics.namesEveryPacket()
            && !countsSourceQueue
            && Packet.extent(fullBytes, packetTime.of(fullBytes)) == ShortPacket.extent(machine);
  }

  /** Injects the packets that can start before the limit, and returns when the next can. */
  long advance(int router, int node, int terminal, int nic, long limit) {
    while (true) {
      long[] state = routers.get(router);
      int message = Fifo.first(state, nic + Nic.QUEUE);
      if (message == 0) return Time.NEVER;
      long ready = state[message + Transmission.READY];
      long start = earliestStart(state, nic, ready, nextWireBytes(state, message));
      if (start >= limit) return start;
      injectAlike(router, node, terminal, nic, start, limit);
    }
  }

  /** Injects the next packet, and if it is a short one, those just like it that start in time. */
  private void injectAlike(int router, int node, int terminal, int nic, long start, long limit) {
    long[] state = routers.get(router);
    int message = Fifo.first(state, nic + Nic.QUEUE);
    int lane = routers.layout().injectionLane(state, terminal);
    long ready = state[message + Transmission.READY];
    long remaining = state[message + Transmission.REMAINING_BYTES];
    int wireBytes = nextWireBytes(state, message);
    long duration = packetTime.of(wireBytes);
    long idle = Machine.Packets.idleTime(state[message + Transmission.GAP], duration);
    long identity = state[message + Transmission.IDENTITY];
    long route =
        route(state, node, (int) state[message + Transmission.DESTINATION], identity, remaining);
    if (mayShorten && remaining > mtu) {
      route = ShortPacket.ifItFits(route, Identity.nic(identity), hopDelay);
    }
    while (start < limit) {
      long tail = occupy(state, nic, ready, start, wireBytes, duration, idle);
      remaining -= mtu;
      if (remaining > 0) {
        state[message + Transmission.REMAINING_BYTES] = remaining;
      } else {
        Fifo.pop(state, nic + Nic.QUEUE, Transmission.WORDS);
        Nic.addNotice(routers.roomy(router), nic + Nic.DEPARTURES, tail, identity, 0);
        identity = Identity.last(identity);
      }
      routers.addPacket(
          router,
          lane,
          Time.after(start, hopDelay),
          route,
          Packet.extent(wireBytes, duration),
          identity,
          countsSourceQueue ? ready : start);
      if (!ShortPacket.is(route) || remaining <= mtu) return;
      state = routers.get(router);
      start = earliestStart(state, nic, ready, wireBytes);
    }
  }

  private int nextWireBytes(long[] state, int message) {
    return (int) (Math.min(state[message + Transmission.REMAINING_BYTES], mtu) + header);
  }

  private static long earliestStart(long[] state, int nic, long ready, int wireBytes) {
    long free = Math.max(ready, state[nic + Port.OUTPUT_FREE]);
    return Lane.roomTime(state, nic + Nic.LANE, Packet.bufferBytes(wireBytes), free);
  }

  /**
   * Takes the cable and the room in the router, counts the packet, and returns when its tail
   * leaves.
   */
  private long occupy(
      long[] state, int nic, long ready, long start, int wireBytes, long duration, long idle) {
    context.countEvent();
    long tail = Time.after(start, duration);
    long stall = start - Math.max(ready, state[nic + Port.OUTPUT_FREE]);
    if (tail <= until) Port.count(state, nic, wireBytes, stall, tail);
    state[nic + Port.OUTPUT_FREE] = Time.after(tail, idle);
    state[nic + Nic.LANE + Lane.ROOM] =
        Lane.roomAt(state, nic + Nic.LANE, start) - Packet.bufferBytes(wireBytes);
    return tail;
  }

  private long route(long[] state, int node, int destination, long identity, long remaining) {
    int localNode = destination - Header.firstNode(state);
    if (localNode >= 0 && localNode < Header.nodes(state)) {
      return Packet.route(destination, 0, /* toBeRevised= */ false);
    }
    long random = Randomness.at(Randomness.at(seed, identity), remaining);
    return Packet.route(
        destination, routing.initialState(node, destination, random), routing.revisesAtSource());
  }
}
