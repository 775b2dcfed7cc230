package nsim.engine.internal;

import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.state.StateTable;

/**
 * The least heap that a run takes, whatever its program. It must never be above the truth, since a
 * run is refused by it; messages, packets and the ranks' stacks come on top.
 */
public final class Footprint {
  private static final long BYTES_A_NODE = 4;
  private static final long BYTES_AN_OCCUPIED_NODE = 48;
  private static final long BYTES_A_RANK = 64;

  private Footprint() {}

  /** For the fullest of the processes that share a program's run. */
  public static long ofProgram(Machine machine, int ranks, int processes) {
    int occupied = Math.ceilDiv(ranks, machine.node().ranks());
    long software = BYTES_AN_OCCUPIED_NODE * occupied + BYTES_A_RANK * ranks;
    return (network(machine, occupied) + software) / processes;
  }

  public static long ofTraffic(Machine machine, int processes) {
    return network(machine, machine.topology().nodes()) / processes;
  }

  private static long network(Machine machine, int activeNodes) {
    return BYTES_A_NODE * machine.topology().nodes() + StateTable.leastBytes(machine, activeNodes);
  }
}
