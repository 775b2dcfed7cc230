package nsim.engine.internal.nic;

import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.router.Header;
import nsim.engine.internal.router.Lane;
import nsim.engine.internal.router.Layout;
import nsim.engine.internal.router.Routers;
import nsim.engine.pdes.Randomness;
import nsim.engine.pdes.Time;

/** The NICs of a whole machine, with the routers that hold their state. */
public final class Nics {
  /** Keeps the packets' random stream apart from others that follow from the same seed. */
  private static final long STREAM = -1;

  private final Machine machine;
  private final Workload workload;
  private final long seed;
  private final long until;
  private final boolean namesEveryPacket;
  private final Routers routers;
  private final Reassembly reassembly;

  /**
   * Makes them as they are first touched.
   *
   * @param until packets whose tails come later are left out of the statistics
   * @param namesEveryPacket whether each must say which message it is from, as watching needs
   */
  public Nics(Machine machine, Workload workload, long seed, long until, boolean namesEveryPacket) {
    this.namesEveryPacket = namesEveryPacket;
    this.machine = machine;
    this.workload = workload;
    this.seed = Randomness.at(seed, STREAM);
    this.until = until;
    reassembly = new Reassembly(machine);
    routers =
        new Routers(
            machine, Nic.WORDS, (state, layout) -> prepare(state, layout, machine, workload));
  }

  private static void prepare(long[] state, Layout layout, Machine machine, Workload workload) {
    int perNode = machine.node().nics();
    for (int terminal = 0; terminal < Header.nodes(state) * perNode; terminal++) {
      int nic = layout.nic(state, terminal);
      boolean starts =
          terminal % perNode == 0
              && workload.startsOn(Header.firstNode(state) + terminal / perNode);
      state[nic + Nic.LANE + Lane.ROOM] = machine.router().inputBuffer();
      state[nic + Nic.SOFTWARE_WAKE] = starts ? 0 : Time.NEVER;
      state[nic + Nic.NODE_WAKE] = Time.NEVER;
      if (starts) Nic.wakeNode(state, nic, 0);
    }
  }

  public Routers routers() {
    return routers;
  }

  Machine machine() {
    return machine;
  }

  Workload workload() {
    return workload;
  }

  Reassembly reassembly() {
    return reassembly;
  }

  long seed() {
    return seed;
  }

  long until() {
    return until;
  }

  boolean namesEveryPacket() {
    return namesEveryPacket;
  }
}
