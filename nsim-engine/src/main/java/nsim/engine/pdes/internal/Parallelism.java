package nsim.engine.pdes.internal;

/**
 * How a run is divided.
 *
 * @param alwaysShare whether even rounds too small to gain from it go to all threads, as tests want
 */
public record Parallelism(int threads, int partitions, boolean alwaysShare) {
  /** Drops partitions that would be empty, and threads that would have no partition. */
  public Parallelism fit(int processes) {
    int usedPartitions = Math.clamp(processes, 1, partitions);
    return new Parallelism(Math.min(threads, usedPartitions), usedPartitions, alwaysShare);
  }
}
