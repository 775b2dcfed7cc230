package nsim.engine.pdes.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * Carries inputs between one partition and the others. Inputs that are on their way between
 * partitions are called mail throughout the kernel. The owner gathers its outgoing inputs into a
 * batch for each other partition, and sends the batches together.
 *
 * <p>Other threads touch only the queue of arrived batches. Putting a batch on that queue happens
 * before taking it off, in the sense of Java's memory model.
 */
public final class Mailbox {
  private static final int MOST_SPARE_BATCHES = 64;

  private final Queue<Batch> arrived = new ConcurrentLinkedQueue<>();
  private final Deque<Batch> spare = new ArrayDeque<>();
  private final List<Mailbox> all;
  private final @Nullable Batch[] gathering;
  private final int[] addressed;
  private int addressedCount;
  private long earliestGathered = Time.NEVER;

  private Mailbox(List<Mailbox> all, int partitions) {
    this.all = all;
    gathering = new Batch[partitions];
    addressed = new int[partitions];
  }

  /** Returns a mailbox for each partition. */
  public static List<Mailbox> connect(int partitions) {
    List<Mailbox> all = new ArrayList<>();
    for (int partition = 0; partition < partitions; partition++) {
      all.add(new Mailbox(all, partitions));
    }
    return all;
  }

  public void gather(
      int partition,
      int target,
      long time,
      int port,
      long first,
      long second,
      long third,
      long fourth) {
    Batch batch = gathering[partition];
    if (batch == null) {
      batch = spare.isEmpty() ? new Batch() : spare.pop();
      gathering[partition] = batch;
      addressed[addressedCount++] = partition;
    }
    batch.add(target, time, port, first, second, third, fourth);
    earliestGathered = Math.min(earliestGathered, time);
  }

  public boolean holdsMailFor(int partition) {
    return gathering[partition] != null;
  }

  /** The number of partitions for which something has been gathered. */
  public int destinations() {
    return addressedCount;
  }

  /** Sends what has been gathered, and returns the earliest time in it. */
  public long send() {
    while (addressedCount > 0) {
      int partition = addressed[--addressedCount];
      all.get(partition).arrived.add(Objects.requireNonNull(gathering[partition]));
      gathering[partition] = null;
    }
    long earliest = earliestGathered;
    earliestGathered = Time.NEVER;
    return earliest;
  }

  public void drainTo(Batch.Receiver receiver) {
    for (Batch batch = arrived.poll(); batch != null; batch = arrived.poll()) {
      batch.drainTo(receiver);
      if (spare.size() < MOST_SPARE_BATCHES) spare.push(batch);
    }
  }

  /**
   * Removes the batches that have arrived, so that they can be sent to another operating-system
   * process.
   */
  public List<Batch> takeAll() {
    List<Batch> batches = new ArrayList<>(arrived);
    arrived.clear();
    return batches;
  }
}
