package nsim.engine.internal.state;

import java.nio.LongBuffer;
import java.util.function.IntPredicate;
import nsim.engine.internal.machine.Bundling;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.pdes.Time;
import nsim.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of all processes. Each is made when its process is first used, so the idle part of a
 * machine takes no memory. Only the thread that runs a process's partition may use its array, and
 * it does so through a {@link RouterState}.
 */
public final class StateTable {
  private static final int FIRST_CHUNKS = 5;

  /**
   * An array grows by half, so that few old copies are left as garbage. With more processes than
   * this the spare chunks cost more than the garbage, and it grows by an eighth.
   */
  private static final int MANY_PROCESSES = 1 << 18;

  final StateLayout layout;
  final Machine machine;
  private final Fabric fabric;
  private final ProcessMap processes;
  private final IntPredicate startsAtZero;
  private final long[] @Nullable [] arrays;

  /** Takes which nodes have software that is due at time 0. */
  public StateTable(Machine machine, IntPredicate startsAtZero) {
    this.machine = machine;
    this.startsAtZero = startsAtZero;
    fabric = machine.fabric();
    processes = machine.processes();
    layout = new StateLayout(machine);
    arrays = new long[processes.count()][];
  }

  /** The least bytes that the processes of so many nodes take, whichever nodes they are. */
  public static long leastBytes(Machine machine, int nodes) {
    StateLayout layout = new StateLayout(machine);
    int nics = machine.node().nics();
    if (machine.processes().hasSeparateNodes()) {
      return (long) nodes * layout.poolIndex(0, nics) * Long.BYTES;
    }
    Topology topology = machine.topology();
    long leastWords = Long.MAX_VALUE;
    int mostNodes = 0;
    for (int router = 0; router < topology.routers(); router++) {
      int here = topology.nodesAt(router);
      if (here == 0) continue;
      int ports = layout.allPorts(topology.ports(router), here);
      leastWords = Math.min(leastWords, layout.poolIndex(ports, here * nics));
      mostNodes = Math.max(mostNodes, here);
    }
    return mostNodes == 0 ? 0 : Math.ceilDiv(nodes, mostNodes) * leastWords * Long.BYTES;
  }

  public boolean isUsed(int process) {
    return arrays[process] != null;
  }

  long @Nullable [] get(int process) {
    return arrays[process];
  }

  /** The NICs whose words are in a process's array. */
  int nics(int process) {
    return processes.nodes(process) * machine.node().nics();
  }

  /** Makes an idle process, and leaves the view on it. */
  void create(int process, RouterState state) {
    boolean hasRouter = !processes.isNode(process);
    int router = processes.router(process);
    int networkPorts = hasRouter ? fabric.ports(router) : 0;
    int endpoints = hasRouter ? fabric.endpoints(router) : 0;
    int nics = nics(process);
    long[] words =
        ChunkPool.newArray(
            layout.poolIndex(layout.allPorts(networkPorts, endpoints), nics), FIRST_CHUNKS);
    arrays[process] = words;
    state.start(words, endpoints == 0 ? 0 : fabric.firstEndpoint(router), endpoints, networkPorts);
    for (int lane = 0; lane < layout.lanes; lane++) connect(router, state, lane);
    int perNode = machine.node().nics();
    for (int index = 0; index < nics; index++) {
      Nic nic = state.nic(index);
      int node = processes.firstNode(process) + index / perNode;
      if (index % perNode < fabric.nics().nicsOf(node)) {
        LinkClass cable = fabric.nicClass(node, index % perNode);

        for (int lane = 0; lane < layout.lanes; lane++) {
          nic.channel(lane).setRoom(inLane(lane, cable.inputBuffer()));
        }
      }
      boolean starts = index % perNode == 0 && startsAtZero.test(node);
      nic.setSoftwareWake(starts ? 0 : Time.NEVER);
      nic.setNodeWake(Time.NEVER);
      if (starts) nic.wakeNode(0);
    }
  }

  private void connect(int router, RouterState state, int lane) {
    for (int number = 0; number < state.outerPorts(); number++) {
      Port port = state.port(number, lane);
      int terminal = number - state.networkPorts();
      port.setRoom(
          terminal < 0 ? connectToRouter(router, port) : connectToNic(router, terminal, port));

      if (layout.hasOutputBuffers) {
        Port inner = state.port(state.outerPorts() + number, lane);
        inner.connect(Topology.NONE, 0, port.linkClass());
        inner.setRoom(inLane(lane, machine.router().outputBuffer()));
      }
    }
  }

  /** Returns the room at the far end, of which a port with no cable has none. */
  private long connectToRouter(int router, Port port) {
    int peer = fabric.neighbour(router, port.number);
    if (peer == Topology.NONE) {
      port.connect(Topology.NONE, 0, 0);
      return 0;
    }
    LinkClass link = fabric.linkClass(router, port.number);
    int farChannel = layout.firstChannel(fabric.neighbourPort(router, port.number), port.lane);
    port.connect(processes.ofRouter(peer), farChannel, link.index());
    return inLane(port.lane, link.inputBuffer());
  }

  private long inLane(int lane, long buffer) {
    return Bundling.buffer(lane, buffer, machine.packets().fullBytes());
  }

  /** Returns the room at the far end. A NIC accepts everything. */
  private long connectToNic(int router, int terminal, Port port) {
    int node = processes.hasSeparateNodes() ? fabric.nodeAt(router, terminal) : Topology.NONE;
    int cable = fabric.terminalClass(router, terminal).index();
    if (node == Topology.NONE) port.connect(Topology.NONE, 0, cable);
    else port.connect(processes.ofNode(node), fabric.nicAt(router, terminal), cable);
    return Long.MAX_VALUE;
  }

  /** Replaces a process's array by a longer one. */
  long[] grow(int process, long[] words) {
    int more = words.length / (arrays.length > MANY_PROCESSES ? 8 : 2);
    long[] grown = ChunkPool.grown(words, Math.max(1, more / ChunkPool.WORDS));
    arrays[process] = grown;
    return grown;
  }

  /** A copy of a process's array, which is empty if it has none yet. */
  public LongBuffer save(int process) {
    long[] words = arrays[process];
    return LongBuffer.wrap(words == null ? new long[0] : words.clone());
  }

  public void restore(int process, LongBuffer saved) {
    arrays[process] = saved.hasRemaining() ? saved.array().clone() : null;
  }
}
