package nsim.engine.pdes.internal.conservative;

import nsim.engine.pdes.internal.EarliestInputTimes;
import nsim.engine.pdes.internal.Kernel;

/**
 * Each process has a window of its own, which ends at the least of another's next time plus the
 * delay along the shortest way from there (Abe et al., "Breathing Space-Time Buckets Algorithm",
 * section 2). The paper runs one event a process in a cycle. Here a process runs its whole window,
 * which must therefore also end before its own next event could come back to it.
 */
public final class MovingWindow extends Rounds {
  /** Processes further ahead than so many lookaheads wait, which bounds the search. */
  private static final int FURTHEST = 16;

  private final EarliestInputTimes earliestInputs;
  private long latest;

  public MovingWindow(Kernel kernel) {
    super(kernel);
    earliestInputs = new EarliestInputTimes(kernel);
  }

  @Override
  void round(long earliest) {
    forAllPartitions((partition, _) -> partition.receiveMail());
    long furthest = kernel.afterLookaheads(earliest, FURTHEST);
    earliestInputs.clear();
    latest = earliest;
    for (Partition partition : partitions) {
      partition.desQueue().forEachDue(furthest, this::addNextEvent);
    }
    earliestInputs.spreadUntil(Math.min(furthest, kernel.afterLookahead(latest)));

    long end = kernel.control().end();
    forAllPartitions(
        (partition, _) -> {
          partition.runEach(furthest, process -> Math.min(end, earliestInputs.horizon(process)));
          partition.sendMail();
        });
  }

  private void addNextEvent(int process) {
    earliestInputs.addEvent(process, kernel.times()[process]);
    latest = Math.max(latest, kernel.times()[process]);
  }
}
