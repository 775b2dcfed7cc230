package nsim.engine.pdes.internal.optimistic;

import nsim.engine.pdes.internal.Kernel;

/**
 * How far one partition may run beyond what is certain. The span grows while little is undone and
 * halves while much is, and the history has a fixed bound, so memory does not grow with the run.
 */
final class Optimism {
  /** Uncommitted steps in all; a partition that has its share runs only what is certain. */
  private static final int MOST_HISTORY = 8192;

  private static final int LEAST_SHARE = 256;
  private static final long LEAST_LOOKAHEADS = 2;
  private static final long MOST_LOOKAHEADS = 1 << 20;

  private final Kernel kernel;
  private final Speculation partition;
  private long lookaheads = 4 * LEAST_LOOKAHEADS;
  private long committed;
  private long undone;

  Optimism(Kernel kernel, Speculation partition) {
    this.kernel = kernel;
    this.partition = partition;
  }

  /** Runs steps in time order, taking in mail between them, while the limits allow. */
  void speculate(long from) {
    adapt();
    int share = Math.max(LEAST_SHARE, MOST_HISTORY / kernel.partitions());
    long limit = Math.min(kernel.afterLookaheads(from, lookaheads), kernel.control().end());
    // A bound on the steps too, since undoing frees history without getting anywhere.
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
