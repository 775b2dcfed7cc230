package nsim.engine.internal.state;

import java.nio.LongBuffer;
import java.util.function.IntPredicate;
import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Time;
import nsim.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of all routers. Each is made when its router is first used, so the idle part of a
 * machine takes no memory. Only the thread that runs a router's partition may use its array, and it
 * does so through a {@link RouterState}.
 */
public final class StateTable {
  private static final int FIRST_CHUNKS = 5;

  /**
   * An array grows by half, so that few old copies are left as garbage. With more routers than this
   * the spare chunks cost more than the garbage, and it grows by an eighth.
   */
  private static final int MANY_ROUTERS = 1 << 18;

  final StateLayout layout;
  final Machine machine;
  private final IntPredicate startsAtZero;
  private final long[] @Nullable [] arrays;

  /** Takes which nodes have software that is due at time 0. */
  public StateTable(Machine machine, IntPredicate startsAtZero) {
    this.machine = machine;
    this.startsAtZero = startsAtZero;
    layout = new StateLayout(machine);
    arrays = new long[machine.topology().routers()][];
  }

  /** The least bytes that the routers of so many nodes take, whichever nodes they are. */
  public static long leastBytes(Machine machine, int nodes) {
    Topology topology = machine.topology();
    StateLayout layout = new StateLayout(machine);
    long leastWords = Long.MAX_VALUE;
    int mostNodes = 0;
    for (int router = 0; router < topology.routers(); router++) {
      int here = topology.nodesAt(router);
      if (here == 0) continue;
      leastWords = Math.min(leastWords, layout.poolIndex(topology.ports(router), here));
      mostNodes = Math.max(mostNodes, here);
    }
    return mostNodes == 0 ? 0 : Math.ceilDiv(nodes, mostNodes) * leastWords * Long.BYTES;
  }

  public boolean isUsed(int router) {
    return arrays[router] != null;
  }

  long @Nullable [] get(int router) {
    return arrays[router];
  }

  /** Makes an idle router, and leaves the view on it. */
  void create(int router, RouterState state) {
    Topology topology = machine.topology();
    int networkPorts = topology.ports(router);
    int nodes = topology.nodesAt(router);
    long[] words = ChunkPool.newArray(layout.poolIndex(networkPorts, nodes), FIRST_CHUNKS);
    arrays[router] = words;
    state.start(words, nodes == 0 ? 0 : topology.firstNodeAt(router), nodes, networkPorts);
    for (int number = 0; number < state.allPorts(); number++) {
      int peer = number < networkPorts ? topology.neighbour(router, number) : Topology.NONE;
      Port port = state.port(number);
      port.connect(peer, peer == Topology.NONE ? 0 : topology.neighbourPort(router, number));
      for (int channel = 0; channel < layout.channelsPerPort; channel++) {
        port.channel(channel).setRoom(firstRoom(state, port));
      }
    }
    for (int terminal = 0; terminal < state.terminals(); terminal++) {
      Nic nic = state.nic(terminal);
      nic.channel().setRoom(machine.router().inputBuffer());
      boolean starts =
          terminal % layout.nicsPerNode == 0
              && startsAtZero.test(state.firstNode() + terminal / layout.nicsPerNode);
      nic.setSoftwareWake(starts ? 0 : Time.NEVER);
      nic.setNodeWake(Time.NEVER);
      if (starts) nic.wakeNode(0);
    }
  }

  /** A NIC accepts everything, and a port with no cable nothing. */
  private long firstRoom(RouterState state, Port port) {
    if (port.number >= state.outerPorts()) return machine.router().outputBuffer();
    if (port.number >= state.networkPorts()) return Long.MAX_VALUE;
    return port.peer() != Topology.NONE ? machine.router().inputBuffer() : 0;
  }

  /** Replaces a router's array by a longer one. */
  long[] grow(int router, long[] words) {
    int more = words.length / (arrays.length > MANY_ROUTERS ? 8 : 2);
    long[] grown = ChunkPool.grown(words, Math.max(1, more / ChunkPool.WORDS));
    arrays[router] = grown;
    return grown;
  }

  /** A copy of a router's array, which is empty if it has none yet. */
  public LongBuffer save(int router) {
    long[] words = arrays[router];
    return LongBuffer.wrap(words == null ? new long[0] : words.clone());
  }

  public void restore(int router, LongBuffer saved) {
    arrays[router] = saved.hasRemaining() ? saved.array().clone() : null;
  }
}
