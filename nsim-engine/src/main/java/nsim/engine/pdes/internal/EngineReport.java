package nsim.engine.pdes.internal;

import java.io.Serializable;
import java.util.Map;

/**
 * The statistics of the engine for one run, which become {@code engine.csv}.
 *
 * @param nextTime the time of the earliest event that remains, or {@link
 *     nsim.engine.pdes.Time#NEVER}
 * @param waitingShare the share of the threads' time that they spent waiting for each other
 */
public record EngineReport(
    int threads, int partitions, long nextTime, double waitingShare, Map<Counter, Long> counts)
    implements Serializable {
  public long count(Counter counter) {
    return counts.getOrDefault(counter, 0L);
  }

  /** The busiest partition's work over the mean, slice by slice of the run: 1 is even. */
  public double imbalance() {
    long work = count(Counter.EVENTS) + count(Counter.ROLLBACKS);
    return Math.max(
        1, (double) count(Counter.BUSIEST_EVENTS) * partitions / (double) Math.max(1, work));
  }
}
