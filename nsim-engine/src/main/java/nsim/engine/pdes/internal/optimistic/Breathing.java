package nsim.engine.pdes.internal.optimistic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToLongFunction;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;

/**
 * The cycle that both breathing protocols share (Abe et al., "Breathing Space-Time Buckets
 * Algorithm", section 2). Every process runs its next time and holds back what it sends. Steps
 * before the event horizon are committed and their inputs sent; the others are undone, with no
 * anti-message, since nothing of theirs has left.
 *
 * <p>The paper takes the horizon from the new inputs alone. That is unsafe: a process's next event,
 * which has not run, may send something earlier. Here the horizon is also capped by that.
 */
abstract class Breathing extends Optimistic {
  /**
   * An event that is more than this many lookaheads ahead is not run, since it would only be undone
   * in every cycle.
   */
  private static final int FURTHEST = 16;

  private final List<List<SpeculativeStep>> steps;

  Breathing(Kernel kernel) {
    super(kernel);
    steps = new ArrayList<>(Collections.nCopies(partitions.size(), List.of()));
  }

  /** Returns each process's event horizon, given the steps just run. */
  abstract IntToLongFunction horizons(List<SpeculativeStep> run);

  @Override
  final void round(long globalVirtualTime) {
    long furthest =
        Math.min(kernel.afterLookaheads(globalVirtualTime, FURTHEST), kernel.control().end());
    forAllPartitions(
        (partition, index) -> {
          partition.certainBefore(kernel.afterLookahead(globalVirtualTime));
          steps.set(index, partition.stepEach(furthest));
        });
    List<SpeculativeStep> run = steps.stream().flatMap(List::stream).toList();
    kernel.raise(Counter.PEAK_HISTORY, run.size());
    IntToLongFunction horizons = horizons(run);
    forAllPartitions(
        (partition, index) -> {
          for (SpeculativeStep step : steps.get(index)) {
            partition.undoFrom(step.process, horizons.applyAsLong(step.process));
          }
          partition.commitBefore(Time.NEVER);
        });
  }

  @Override
  public final void committed(TimedInput input) {
    super.committed(input);
    post(input);
  }
}
