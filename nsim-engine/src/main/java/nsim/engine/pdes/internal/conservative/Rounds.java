package nsim.engine.pdes.internal.conservative;

import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.ObjIntConsumer;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Protocol;
import nsim.engine.pdes.internal.RoundWork;

/**
 * The base class of the conservative protocols that work in rounds, with a barrier of all
 * partitions after each.
 */
abstract class Rounds implements Protocol {
  final Kernel kernel;
  final List<Partition> partitions;
  private final RoundWork work;

  Rounds(Kernel kernel) {
    this(kernel, Partition.divide(kernel));
  }

  Rounds(Kernel kernel, List<Partition> partitions) {
    this.kernel = kernel;
    this.partitions = partitions;
    work = new RoundWork(kernel, partitions.size(), index -> partitions.get(index).events());
  }

  /** Runs one round, given the time of the earliest event anywhere. */
  abstract void round(long earliest);

  @Override
  public final long run() {
    return runWhile(_ -> true);
  }

  /** Runs as {@link #run} does, but returns after a round whose number of events fails a test. */
  final long runWhile(LongPredicate goesOn) {
    long earliest = meet();
    for (; kernel.control().proceedTo(earliest); earliest = meet()) {
      round(earliest);
      if (!goesOn.test(work.endRound())) return meet();
    }
    return earliest;
  }

  /** The last round's events outside its busiest partition. */
  final long parallelEvents() {
    return work.parallelEvents();
  }

  @Override
  public void release() {
    partitions.forEach(Partition::release);
  }

  /** Runs a job for every partition, and waits for them all. */
  final void forAllPartitions(ObjIntConsumer<Partition> job) {
    work.share(index -> job.accept(partitions.get(index), index));
  }

  /** Has every partition take in its mail, run to one limit, and send its mail in batches. */
  final void runAllTo(long limit) {
    long end = Math.min(limit, kernel.control().end());
    forAllPartitions(
        (partition, _) -> {
          partition.receiveMail();
          partition.runTo(end);
          partition.sendMail();
        });
  }

  /** Returns a time before which nothing happens anywhere. */
  long meet() {
    long next = Time.NEVER;
    for (Partition partition : partitions) next = Math.min(next, partition.nextTime());
    return next;
  }
}
