package nsim.engine.pdes.internal;

/**
 * How a run is divided.
 *
 * @param alwaysShare whether even rounds too small to gain from it go to all threads, as tests want
 * @param elastic whether the window protocol may merge the partitions while its rounds are small
 */
public record Parallelism(
    int threads, int partitions, boolean alwaysShare, Tuning tuning, boolean elastic) {
  public Parallelism(int threads, int partitions, boolean alwaysShare, Tuning tuning) {
    this(threads, partitions, alwaysShare, tuning, false);
  }

  public Parallelism(int threads, int partitions, boolean alwaysShare) {
    this(threads, partitions, alwaysShare, Tuning.DEFAULT);
  }

  public Parallelism elastically() {
    return new Parallelism(threads, partitions, alwaysShare, tuning, true);
  }

  /** Limits the number of partitions, and the number of threads to that of the partitions. */
  public Parallelism fit(int mostPartitions) {
    int usedPartitions = Math.clamp(mostPartitions, 1, partitions);
    return new Parallelism(
        Math.min(threads, usedPartitions),
        usedPartitions,
        alwaysShare,
        tuning,
        elastic && usedPartitions > 1);
  }
}
