package nsim.engine.pdes.internal;

/**
 * How a run is divided.
 *
 * @param alwaysShare whether even rounds too small to gain from it go to all threads, as tests want
 */
public record Parallelism(int threads, int partitions, boolean alwaysShare, Tuning tuning) {
  public Parallelism(int threads, int partitions, boolean alwaysShare) {
    this(threads, partitions, alwaysShare, Tuning.DEFAULT);
  }

  /** Drops partitions beyond a number, and threads that would have no partition. */
  public Parallelism fit(int mostPartitions) {
    int usedPartitions = Math.clamp(mostPartitions, 1, partitions);
    return new Parallelism(Math.min(threads, usedPartitions), usedPartitions, alwaysShare, tuning);
  }
}
