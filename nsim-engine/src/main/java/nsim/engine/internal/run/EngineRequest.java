package nsim.engine.internal.run;

import java.util.OptionalInt;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Tuning;
import nsim.engine.pdes.internal.engines.Engine;

/** The engine to run on. Threads and partitions that are left open follow the model's size. */
public record EngineRequest(
    Engine engine, OptionalInt threads, OptionalInt partitions, Tuning tuning) {
  /** With fewer logical processes than this to a thread, synchronising costs more than it gains. */
  private static final int PROCESSES_PER_THREAD = 128;

  /** The fewest routers of a thread, so that their number evens out their loads. */
  private static final int LEAST_ROUTERS_PER_THREAD = 2;

  /** The options for a machine. A switch with many NICs has the work of as many small routers. */
  public RunOptions resolve(Machine machine, long seed, long until) {
    long processes = machine.processes().count();
    long nics = (long) machine.topology().nodes() * machine.node().nics();
    long most = processes * PROCESSES_PER_THREAD / LEAST_ROUTERS_PER_THREAD;
    return resolve(
        Math.clamp(Math.min(nics, most), (int) processes, Integer.MAX_VALUE), seed, until);
  }

  /** The options for a model of so many logical processes. */
  public RunOptions resolve(int processes, long seed, long until) {
    int useful =
        Math.clamp(processes / PROCESSES_PER_THREAD, 1, Runtime.getRuntime().availableProcessors());
    int threadCount = threads.orElse(useful);
    Parallelism parallelism =
        new Parallelism(threadCount, partitions.orElse(threadCount), false, tuning);
    boolean leftOpen =
        threads.isEmpty()
            && partitions.isEmpty()
            && tuning.partitioning() == Tuning.Partitioning.BLOCK;
    return new RunOptions(engine, leftOpen ? parallelism.elastically() : parallelism, seed, until);
  }

  /** An MPI process has one thread unless told otherwise, since a host usually holds several. */
  RunOptions resolveUnderMpi(long seed, long until) {
    if (engine != Engine.WINDOW) {
      throw new InputException(
          "--engine",
          engine.label() + " does not run across processes; use window, or leave out --mpi");
    }
    if (tuning.partitioning() != Tuning.Partitioning.BLOCK) {
      throw new InputException("--partitioning", "only block runs across processes");
    }
    return resolve(1, seed, until);
  }
}
