package nsim.mgen.internal.collective;

import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import nsim.mgen.internal.collective.nccl.NcclSettings;
import nsim.mgen.internal.collective.nccl.Plan;
import org.jspecify.annotations.Nullable;

/** The kernel of one NCCL call on one GPU. It has a thread block for each channel. */
record NcclKernel(Plan plan, NcclSettings.Costs costs) {
  static NcclKernel of(Team team) {
    Plan plan = Objects.requireNonNull(team.choice().plan());
    return new NcclKernel(plan, plan.graph().settings().costsOf(plan.protocol()));
  }

  /** Runs some blocks, each as a task, until all have ended. */
  void launch(Team team, int blocks, ObjIntConsumer<Team> body) {
    team.spend(plan.graph().settings().launchTime());
    inParallel(team, blocks, body);
  }

  static void inParallel(Team team, int tasks, ObjIntConsumer<Team> body) {
    team.concurrently(
        tasks,
        (task, number) -> {
          body.accept(task, number);
          return null;
        });
  }

  /** Spends the time of one step in which a block moves so many bytes. */
  void step(Team block, long bytes) {
    block.spend(Math.addExact(costs.stepTime(), copyTime(bytes)));
  }

  private long copyTime(long bytes) {
    return costs.copyTime().applyAsLong(plan.width() == 1 ? bytes : bytes / plan.width());
  }

  /**
   * One step that writes a slice to some connections. Where every line has its flag, the next GPU
   * can begin once the threads have made their first pass. A proxy waits for the whole slice.
   *
   * @param load the bytes that the whole block would move in the step's time
   */
  void step(Team block, long load, List<NcclConnection> out, long bytes, @Nullable Object value) {
    long firstPass = copyTime(Math.min(load, plan.protocol().pass));
    block.spend(Math.addExact(costs.stepTime(), firstPass));
    for (NcclConnection connection : out) {
      if (connection.streams()) connection.send(bytes, value);
    }
    block.spend(copyTime(load) - firstPass);
    for (NcclConnection connection : out) {
      if (!connection.streams()) connection.send(bytes, value);
    }
  }

  /** The blocks share the rate at which their GPU combines data. */
  void combine(Team block, long bytes) {
    block.combine(bytes * plan.blocks());
  }
}
