package nsim.engine.pdes.internal.optimistic;

import java.util.List;
import java.util.function.ObjIntConsumer;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Protocol;
import nsim.engine.pdes.internal.RoundWork;

/**
 * The base class of the optimistic protocols, which run events speculatively and roll them back. It
 * holds the partitions, and the means by which they synchronise and exchange inputs.
 */
abstract class Optimistic implements Protocol, SendPolicy {
  final Kernel kernel;
  final List<Speculation> partitions;
  private final RoundWork work;

  Optimistic(Kernel kernel) {
    this.kernel = kernel;
    partitions = Speculation.divide(kernel, this);
    work = new RoundWork(kernel, kernel.partitions(), index -> partitions.get(index).eventsRun());
  }

  /**
   * Returns global virtual time: the earliest time of any event that has not run or any input in
   * transit. Nothing before it can be rolled back.
   */
  long globalVirtualTime() {
    while (partitions.stream().anyMatch(Speculation::hasMail)) {
      forAllPartitions((partition, _) -> partition.receiveMail());
    }
    return partitions.stream().mapToLong(Speculation::nextTime).min().orElseThrow();
  }

  abstract void round(long globalVirtualTime);

  @Override
  public final long run() {
    long now = globalVirtualTime();
    for (; kernel.control().proceedTo(now); now = globalVirtualTime()) {
      round(now);
      work.endRound();
      kernel.raise(Counter.PEAK_HISTORY, partitions.stream().mapToLong(Speculation::history).sum());
    }
    long settled = Math.min(now, kernel.control().end());
    for (Speculation partition : partitions) {
      partition.certainBefore(settled);
      partition.commitBefore(settled);
    }
    return globalVirtualTime();
  }

  @Override
  public void release() {
    partitions.forEach(Speculation::dropUncertain);
    partitions.forEach(Speculation::release);
  }

  /** Runs a job for every partition, and waits for them all. */
  final void forAllPartitions(ObjIntConsumer<Speculation> job) {
    work.share(index -> job.accept(partitions.get(index), index));
  }

  final boolean crosses(TimedInput input) {
    return kernel.owners()[input.source()] != kernel.owners()[input.target()];
  }

  final void post(TimedInput input) {
    partitions.get(kernel.owners()[input.target()]).post(input);
  }

  /** Sends an anti-message after an input. */
  final void cancel(TimedInput input) {
    partitions.get(kernel.owners()[input.target()]).cancel(input);
    kernel.count(Counter.ANTI_MESSAGES, 1);
    if (crosses(input)) kernel.count(Counter.CROSSING_ANTI_MESSAGES, 1);
  }

  @Override
  public void committed(TimedInput input) {
    if (crosses(input)) kernel.count(Counter.CROSSING_INPUTS, 1);
  }
}
