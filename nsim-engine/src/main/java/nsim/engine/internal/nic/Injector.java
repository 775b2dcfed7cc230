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
  private final long shortExtent;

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
    mayShorten = routing.keepsOrder() && !nics.namesEveryPacket();
    shortExtent = ShortPacket.extent(machine);
  }

  /** Injects the packets that can start before the limit, and returns when the next can. */
  long advance(int router, int node, int terminal, int nic, long limit) {
    while (true) {
      long[] state = routers.get(router);
      int message = Fifo.first(state, nic + Nic.QUEUE);
      if (message == 0) return Time.NEVER;
      long ready = state[message + Transmission.READY];
      long remaining = state[message + Transmission.REMAINING_BYTES];
      int wireBytes = (int) (Math.min(remaining, mtu) + header);
      long free = Math.max(ready, state[nic + Port.OUTPUT_FREE]);
      long start = Lane.roomTime(state, nic + Nic.LANE, Packet.bufferBytes(wireBytes), free);
      if (start >= limit) return start;

      context.countEvent();
      long duration = packetTime.of(wireBytes);
      long tail = Time.after(start, duration);
      Lane.roomAt(state, nic + Nic.LANE, start);
      Lane.takeRoom(state, nic + Nic.LANE, Packet.bufferBytes(wireBytes), start);
      state[nic + Port.OUTPUT_FREE] =
          Time.after(tail, Machine.Packets.idleTime(state[message + Transmission.GAP], duration));
      if (tail <= until) Port.count(state, nic, wireBytes, start - free, tail);

      long identity = state[message + Transmission.IDENTITY];
      long route =
          route(state, node, (int) state[message + Transmission.DESTINATION], identity, remaining);
      long arrival = Time.after(start, hopDelay);
      long extent = Packet.extent(wireBytes, duration);
      long birth = countsSourceQueue ? ready : start;
      if (remaining > mtu) {
        state[message + Transmission.REMAINING_BYTES] = remaining - mtu;
        if (mayShorten && extent == shortExtent) {
          route = ShortPacket.ifItFits(route, Identity.nic(identity), arrival - birth);
        }
      } else {
        Fifo.pop(state, nic + Nic.QUEUE, Transmission.WORDS);
        Nic.addNotice(routers.roomy(router), nic + Nic.DEPARTURES, tail, identity, 0);
        identity = Identity.last(identity);
      }
      routers.inject(router, terminal, arrival, route, extent, identity, birth);
    }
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
