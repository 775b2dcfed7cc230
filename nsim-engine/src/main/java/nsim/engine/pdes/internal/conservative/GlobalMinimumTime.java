package nsim.engine.pdes.internal.conservative;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import nsim.engine.pdes.Time;

/**
 * Keeps a lower bound on the time of all remaining events, without stopping any partition.
 * Protocols with no barrier need it to see that a run is over. An input in transit is always
 * accounted for: by its sender's entry until the sender reports it, and by its receiver's from then
 * on.
 */
final class GlobalMinimumTime {
  private final long[] nextTimes;
  private final AtomicLongArray uncollected;

  GlobalMinimumTime(List<Partition> partitions) {
    nextTimes = partitions.stream().mapToLong(Partition::nextTime).toArray();
    uncollected = new AtomicLongArray(nextTimes.length);
    for (int index = 0; index < nextTimes.length; index++) uncollected.set(index, Time.NEVER);
  }

  boolean hasMailFor(int partition) {
    return uncollected.get(partition) != Time.NEVER;
  }

  /** Called before a partition collects its mail. */
  synchronized void collecting(int partition) {
    nextTimes[partition] =
        Math.min(nextTimes[partition], uncollected.getAndSet(partition, Time.NEVER));
  }

  /** Called after a partition has posted mail, none of it for before a time. */
  synchronized void report(
      int partition, long nextTime, List<PartitionLink> links, long earliestMail) {
    for (PartitionLink link : links) {
      if (link.carriedMail) uncollected.accumulateAndGet(link.to, earliestMail, Math::min);
    }
    nextTimes[partition] = nextTime;
  }

  synchronized long floor() {
    long floor = Time.NEVER;
    for (int index = 0; index < nextTimes.length; index++) {
      floor = Math.min(floor, Math.min(nextTimes[index], uncollected.get(index)));
    }
    return floor;
  }
}
