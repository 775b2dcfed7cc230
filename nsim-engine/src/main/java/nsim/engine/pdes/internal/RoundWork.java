package nsim.engine.pdes.internal;

import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;

/**
 * Counts the rounds of a protocol and the events in them, and runs a round on as many threads as it
 * has work for.
 */
public final class RoundWork {
  private final Kernel kernel;
  private final IntToLongFunction eventsRun;
  private final long[] eventsBefore;

  /**
   * The last round's events outside its busiest partition. That is the most work that further
   * threads could have saved.
   */
  private long parallelEvents;

  /** Takes the number of events that each partition has run so far. */
  public RoundWork(Kernel kernel, int partitions, IntToLongFunction eventsRun) {
    this.kernel = kernel;
    this.eventsRun = eventsRun;
    eventsBefore = new long[partitions];
  }

  /** Runs a job for every partition, and waits for them all. */
  public void share(IntConsumer job) {
    if (eventsBefore.length == 1) job.accept(0);
    else kernel.workers().runIfWorthSharing(job, parallelEvents);
  }

  public long parallelEvents() {
    return parallelEvents;
  }

  /** Returns the events of the round. */
  public long endRound() {
    long busiest = 0;
    long total = 0;
    for (int partition = 0; partition < eventsBefore.length; partition++) {
      long events = eventsRun.applyAsLong(partition) - eventsBefore[partition];
      eventsBefore[partition] += events;
      total += events;
      kernel.worked(partition, kernel.control().reached(), events);
      busiest = Math.max(busiest, events);
    }
    parallelEvents = total - busiest;
    kernel.countRound(busiest);
    return total;
  }
}
