package nsim.engine.pdes.internal.conservative;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.TrialRun;

/**
 * Each partition runs ahead on saved state and random streams until it would first send to another,
 * and is restored. The barrier goes at the earliest such input, so no barrier is spent on a window
 * in which nothing crosses (Nagata and Narita, "Application of reading simulation ahead to Parallel
 * Discrete Event Simulation"). A partition reads at most twice as far as the last round went, or
 * one that never sends would read to the end each time.
 */
public final class ReadAhead extends Rounds {
  private static final int LEAST_LOOKAHEADS = 8;

  private final List<TrialRun> trialRuns;
  private final long[] firstCrossings;
  private long span;

  public ReadAhead(Kernel kernel) {
    super(kernel);
    int[] heapPlaces = new int[kernel.model().processes()];
    trialRuns =
        IntStream.range(0, partitions.size())
            .mapToObj(index -> new TrialRun(kernel, index, heapPlaces))
            .toList();
    firstCrossings = new long[partitions.size()];
  }

  @Override
  void round(long earliest) {
    long wanted =
        Math.max(
            kernel.afterLookaheads(earliest, LEAST_LOOKAHEADS), Time.afterOrNever(earliest, span));
    long before = Math.min(wanted, kernel.control().end());
    forAllPartitions(
        (partition, index) -> {
          partition.receiveMail();
          firstCrossings[index] = trialRuns.get(index).firstCrossing(partition.desQueue(), before);
        });
    long barrier = Arrays.stream(firstCrossings).min().orElseThrow();
    runAllTo(barrier);
    // An average that leans on long rounds, since one short round says little about the next.
    span = Math.max(span - span / 8, Time.afterOrNever(barrier - earliest, barrier - earliest));
  }

  @Override
  public void release() {
    super.release();
    trialRuns.forEach(TrialRun::release);
  }
}
