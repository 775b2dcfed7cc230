package nsim.engine.internal.router;

import java.nio.LongBuffer;
import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Time;
import nsim.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The states of all routers, each made when first touched. Only the thread that is running a
 * router's partition may touch it.
 */
public final class Routers {
  private static final int FIRST_CHUNKS = 5;

  /**
   * A state grows by half, so that few old copies are left as garbage. With more routers than this
   * the spare chunks cost more than the garbage, and it grows by an eighth.
   */
  private static final int MANY_ROUTERS = 1 << 18;

  /** Prepares the NICs' words of a new state. */
  @FunctionalInterface
  public interface NicSetup {
    void prepare(long[] state, Layout layout);
  }

  private final Topology topology;
  private final Machine.Router design;
  private final long hopDelay;
  private final Layout layout;
  private final NicSetup nicSetup;
  private final long[] @Nullable [] states;

  public Routers(Machine machine, int nicWords, NicSetup nicSetup) {
    topology = machine.topology();
    design = machine.router();
    hopDelay = machine.hopDelay();
    layout = new Layout(machine, nicWords);
    this.nicSetup = nicSetup;
    states = new long[topology.routers()][];
  }

  public Layout layout() {
    return layout;
  }

  public boolean isTouched(int router) {
    return states[router] != null;
  }

  long @Nullable [] ifTouched(int router) {
    return states[router];
  }

  public long[] get(int router) {
    long[] state = states[router];
    return state != null ? state : create(router);
  }

  /** The state, with a free chunk. It may be a new array, which replaces any held before. */
  public long[] roomy(int router) {
    long[] state = get(router);
    return Chunks.hasFree(state) ? state : makeRoom(router, state);
  }

  /** Puts a packet in a lane's queue. Returns when the router must wake for it, if it must. */
  public long addPacket(
      int router, int lane, long ready, long route, long extent, long identity, long birth) {
    long[] state = roomy(router);
    int queue = lane + Lane.QUEUE;
    boolean first = Fifo.isEmpty(state, queue);
    int packet = Fifo.push(state, queue, Packet.words(route));
    state[packet + Packet.READY] = ready;
    state[packet + Packet.ROUTE] = route;
    if (!ShortPacket.is(route)) {
      state[packet + Packet.EXTENT] = extent;
      state[packet + Packet.IDENTITY] = identity;
      state[packet + Packet.BIRTH] = birth;
    }
    if (!first) return Time.NEVER;
    Header.setOccupied(state, layout.laneNumberAt(lane));
    return wake(state, ready);
  }

  /** Gives a lane a credit. Returns when the router must wake for it, if it must. */
  long addCredit(int router, int lane, long time, long bytes) {
    long[] state = roomy(router);
    if (!Lane.hasCredits(state, lane)) Header.setCredited(state, layout.laneNumberAt(lane));
    Lane.addCredit(state, lane, time, bytes);
    if ((state[Header.STARVED] & (1L << lane)) == 0) return Time.NEVER;
    return wake(state, time);
  }

  /** Takes in the credits that are due by the router's clock, which frees their chunks. */
  void takeInCredits(long[] state) {
    for (int word = 0; word < layout.laneSetWords(); word++) {
      for (long rest = Header.credited(state, word); rest != 0; rest &= rest - 1) {
        int laneNumber = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        int lane = layout.lane(laneNumber);
        Lane.roomAt(state, lane, state[Header.CLOCK]);
        if (!Lane.hasCredits(state, lane)) Header.clearCredited(state, laneNumber);
      }
    }
  }

  /** Does the same for a NIC, which is never more than a hop's delay behind its router. */
  public void takeInNicCredits(long[] state, int nic) {
    Lane.roomAt(state, Layout.lane(nic, 0), state[Header.CLOCK] - hopDelay);
  }

  /** Takes an input that a {@link Crossbar} sent. */
  public long receive(
      int router, long time, int port, long first, long second, long third, long fourth) {
    return port >= 0
        ? addPacket(router, port, time, first, second, third, fourth)
        : addCredit(router, creditPort(port), time, first);
  }

  /** The kernel port for a lane's credits, and the reverse; its packets use the lane's index. */
  static int creditPort(int lane) {
    return ~lane;
  }

  private static long wake(long[] state, long time) {
    state[Header.CROSSBAR_WAKE] = Math.min(state[Header.CROSSBAR_WAKE], time);
    return time;
  }

  /** The packets in a router's buffers. */
  public long heldPackets(int router) {
    if (!isTouched(router)) return 0;
    long[] state = get(router);
    long count = 0;
    for (int port = 0; port < layout.allPorts(state); port++) {
      for (int channel = 0; channel < design.virtualChannels(); channel++) {
        int queue = Layout.lane(layout.port(port), channel) + Lane.QUEUE;
        for (int cell = Fifo.first(state, queue);
            cell != 0;
            cell = Fifo.next(state, queue, cell, Packet.words(state[cell + Packet.ROUTE]))) {
          count++;
        }
      }
    }
    return count;
  }

  private long[] create(int router) {
    int networkPorts = topology.ports(router);
    int nodes = topology.nodesAt(router);
    long[] state = Chunks.newState(layout.chunks(networkPorts, nodes), FIRST_CHUNKS);
    Header.setPlace(state, nodes == 0 ? 0 : topology.firstNodeAt(router), nodes, networkPorts);
    state[Header.CROSSBAR_WAKE] = Time.NEVER;
    state[Header.NODES_WAKE] = Time.NEVER;
    for (int number = 0; number < layout.allPorts(state); number++) {
      int port = layout.port(number);
      int peer = number < networkPorts ? topology.neighbour(router, number) : Topology.NONE;
      int peerPort = peer == Topology.NONE ? 0 : topology.neighbourPort(router, number);
      Port.connect(state, port, peer, layout.port(peerPort));
      for (int channel = 0; channel < design.virtualChannels(); channel++) {
        state[Layout.lane(port, channel) + Lane.ROOM] =
            firstRoom(state, number, peer != Topology.NONE);
      }
    }
    nicSetup.prepare(state, layout);
    states[router] = state;
    return state;
  }

  /** A NIC accepts everything, and a port with no cable nothing. */
  private long firstRoom(long[] state, int portNumber, boolean hasCable) {
    if (portNumber >= layout.outerPorts(state)) return design.outputBuffer();
    if (portNumber >= Header.networkPorts(state)) return Long.MAX_VALUE;
    return hasCable ? design.inputBuffer() : 0;
  }

  /**
   * Takes in past credits, and grows the state unless that freed enough to be worth doing again.
   */
  private long[] makeRoom(int router, long[] state) {
    int ports = layout.allPorts(state);
    takeInCredits(state);
    for (int terminal = layout.outerPorts(state) - Header.networkPorts(state); --terminal >= 0; ) {
      takeInNicCredits(state, layout.nic(state, terminal));
    }
    int chunks =
        (state.length - layout.chunks(Header.networkPorts(state), Header.nodes(state)))
            / Chunks.WORDS;
    if (Chunks.free(state) > (ports + chunks) / 16) return state;
    int more = state.length / (states.length > MANY_ROUTERS ? 8 : 2);
    long[] grown = Chunks.grown(state, Math.max(1, more / Chunks.WORDS));
    states[router] = grown;
    return grown;
  }

  /** A copy of a router's state, which is empty if it has none yet. */
  public LongBuffer save(int router) {
    long[] state = states[router];
    return LongBuffer.wrap(state == null ? new long[0] : state.clone());
  }

  public void restore(int router, LongBuffer saved) {
    states[router] = saved.hasRemaining() ? saved.array().clone() : null;
  }
}
