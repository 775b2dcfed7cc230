package nsim.engine.pdes.internal.optimistic;

import nsim.engine.pdes.internal.Kernel;

/**
 * Limits how far one partition may speculate beyond the time that is certain. The limit grows while
 * few steps are undone, and halves while many are. The history of steps also has a fixed bound, so
 * memory does not grow with the run.
 */
final class SpeculationLimit {
  /**
   * The most uncommitted steps of all partitions together. A partition that has used up its share
   * runs only events that are certain.
   */
  private static final int MOST_HISTORY = 8192;

  private static final int LEAST_SHARE = 256;
  private static final long LEAST_LOOKAHEADS = 2;
  private static final long MOST_LOOKAHEADS = 1 << 20;

  private final Kernel kernel;
  private final Speculation partition;
  private long lookaheads = 4 * LEAST_LOOKAHEADS;
  private long committed;
  private long undone;

  SpeculationLimit(Kernel kernel, Speculation partition) {
    this.kernel = kernel;
    this.partition = partition;
  }

  /** Runs steps in time order, taking in mail between them, while the limits allow. */
  void speculate(long from) {
    adapt();
    int share = Math.max(LEAST_SHARE, MOST_HISTORY / kernel.partitions());
    long limit = Math.min(kernel.afterLookaheads(from, lookaheads), kernel.control().end());
    // The number of steps is bounded too, since rollbacks free history without making progress.
    for (int uncertain = 0; ; ) {
      partition.receiveMail();
      long next = partition.nextRunnableTime();
      if (next >= limit || kernel.control().isInterrupted()) return;
      if (!partition.isCertain(next)
          && (partition.history() >= share || !partition.hasRoom() || ++uncertain > share)) {
        return;
      }
      partition.stepEarliest();
    }
  }

  private void adapt() {
    long gained = partition.committedEvents() - committed;
    long lost = partition.undoneEvents() - undone;
    committed += gained;
    undone += lost;
    if (2 * lost > gained) lookaheads = Math.max(LEAST_LOOKAHEADS, lookaheads / 2);
    else if (8 * lost < gained) {
      lookaheads = Math.min(MOST_LOOKAHEADS, lookaheads + 1 + lookaheads / 4);
    }
  }
}
