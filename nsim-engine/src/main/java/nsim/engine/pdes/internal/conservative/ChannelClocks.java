package nsim.engine.pdes.internal.conservative;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Mailbox;
import nsim.engine.pdes.internal.Protocol;

/**
 * The base class of the conservative protocols that have no barrier, in the style of Chandy, Misra
 * and Bryant. Each {@link PartitionLink} has a clock, which is the sender's promise that no earlier
 * input will come on it. A partition runs the events that come before the clocks of all its
 * incoming links. Every batch of inputs advances its link's clock. The protocols differ in when
 * they advance a clock without any input, which is a null message.
 *
 * <p>Clocks advance by only one channel delay in each exchange, so an idle hour would take billions
 * of exchanges. The papers do not address that. Here, when the earliest event anywhere is far
 * beyond the clocks, they jump to it.
 */
abstract class ChannelClocks implements Protocol {
  /** The clocks jump over an idle period that is longer than this many lookaheads. */
  private static final int LONGEST_IDLE_STEPPED = 256;

  private static final int PASSES_BETWEEN_REPORTS = 64;

  /** The crossing inputs that a partition may send from one checkpoint to the next. */
  private static final int INPUTS_BETWEEN_CHECKPOINTS = 4096;

  /** A partition and its links. No input can come to it before its safe time. */
  static final class LinkedPartition {
    final Partition partition;
    final List<PartitionLink> incoming = new ArrayList<>();
    final List<PartitionLink> outgoing = new ArrayList<>();
    long safe;

    /** A time that it has reached, and the crossing inputs that it had sent by then. */
    long checkpoint;

    long crossingsAtCheckpoint;

    LinkedPartition(Partition partition) {
      this.partition = partition;
    }

    long nextTime() {
      return partition.desQueue().earliest();
    }
  }

  final Kernel kernel;
  final List<PartitionLink> links;
  private final List<LinkedPartition> linkedPartitions;
  private final GlobalMinimumTime globalMinimum;

  /** Every link's clock is at least this. */
  private final AtomicLong commonClock;

  ChannelClocks(Kernel kernel) {
    this.kernel = kernel;
    List<Partition> partitions = Partition.divide(kernel);
    linkedPartitions = partitions.stream().map(LinkedPartition::new).toList();
    links = PartitionLink.between(kernel);
    for (PartitionLink link : links) {
      linkedPartitions.get(link.from).outgoing.add(link);
      linkedPartitions.get(link.to).incoming.add(link);
    }
    globalMinimum = new GlobalMinimumTime(partitions);
    commonClock = new AtomicLong(kernel.afterLookahead(globalMinimum.floor()));
  }

  /** Tells whether to send a promise on a link that has no mail to carry it. */
  abstract boolean sendsNullMessage(PartitionLink link, long promise);

  /**
   * Is called at the end of a partition's turn, when it has run what it could and advanced its
   * outgoing clocks.
   */
  void afterTurn(LinkedPartition linked) {}

  @Override
  public final long run() {
    kernel.workers().runShares(this::serve);
    return globalMinimum.floor();
  }

  @Override
  public final void release() {
    linkedPartitions.forEach(linked -> linked.partition.release());
  }

  /** Runs one worker's partitions in turn, until the run is over. */
  private void serve(int from, int to) {
    for (long pass = 0; !kernel.workers().hasFailed(); pass++) {
      long started = System.nanoTime();
      boolean ran = false;
      for (int index = from; index < to; index++) ran |= turn(index, linkedPartitions.get(index));
      if (ran && pass % PASSES_BETWEEN_REPORTS != 0) continue;
      long floor = globalMinimum.floor();
      if (!kernel.control().proceedTo(floor)) return;
      for (int index = from; index < to; index++) skipIfIdle(linkedPartitions.get(index), floor);
      if (!ran) kernel.workers().idleSince(started);
    }
  }

  private void skipIfIdle(LinkedPartition linked, long floor) {
    if (linked.nextTime() == floor
        && floor
            > kernel.afterLookaheads(
                Math.max(linked.safe, commonClock.get()), LONGEST_IDLE_STEPPED)) {
      commonClock.accumulateAndGet(kernel.afterLookahead(floor), Math::max);
      kernel.count(Counter.IDLE_SKIPS, 1);
    }
  }

  private boolean turn(int index, LinkedPartition linked) {
    readClocks(linked);
    Partition partition = linked.partition;
    long before = linked.nextTime();
    boolean collects = globalMinimum.hasMailFor(index);
    if (collects) globalMinimum.collecting(index);
    partition.receiveMail();

    long next = linked.nextTime();
    long limit =
        mayGoOn(linked)
            ? Math.min(Math.min(linked.safe, kernel.afterLookahead(next)), kernel.control().end())
            : next;
    long eventsBefore = partition.events();
    partition.runTo(limit);
    kernel.worked(index, next, partition.events() - eventsBefore);
    long earliestMail = post(linked);
    if (collects || next < limit || next != before) {
      globalMinimum.report(index, linked.nextTime(), linked.outgoing, earliestMail);
    }
    sendPromises(linked);
    afterTurn(linked);
    return next < limit;
  }

  /**
   * Flow control. Clocks do not hold back a partition with nothing upstream, whose inputs would
   * pile up at a slower one. So it passes a checkpoint only when all have reached the one before.
   * That never stops the partition with the earliest event.
   */
  private boolean mayGoOn(LinkedPartition linked) {
    long crossings = linked.partition.crossings();
    if (crossings - linked.crossingsAtCheckpoint < INPUTS_BETWEEN_CHECKPOINTS) return true;
    if (globalMinimum.floor() < linked.checkpoint) return false;
    linked.checkpoint = Math.min(linked.nextTime(), linked.safe);
    linked.crossingsAtCheckpoint = crossings;
    return true;
  }

  private void readClocks(LinkedPartition linked) {
    long common = commonClock.get();
    linked.safe = Time.NEVER;
    for (PartitionLink link : linked.incoming) {
      link.clockSeen = Math.max(link.clock(), common);
      linked.safe = Math.min(linked.safe, link.clockSeen);
    }
  }

  private long post(LinkedPartition linked) {
    Mailbox mailbox = linked.partition.mailbox();
    int carrying = 0;
    for (PartitionLink link : linked.outgoing) {
      link.carriedMail = mailbox.holdsMailFor(link.to);
      if (link.carriedMail) carrying++;
    }
    if (carrying != mailbox.destinations()) {
      throw new IllegalStateException(
          "a process sent an input along a channel that it did not declare");
    }
    return mailbox.send();
  }

  private void sendPromises(LinkedPartition linked) {
    long earliestEvent = Math.min(linked.nextTime(), linked.safe);
    for (PartitionLink link : linked.outgoing) {
      long promise = Time.afterOrNever(earliestEvent, link.delay);
      if (promise <= link.clock()) continue;
      if (link.carriedMail) {
        link.promise(promise);
      } else if (sendsNullMessage(link, promise)) {
        link.promise(promise);
        kernel.count(Counter.NULL_MESSAGES, 1);
      }
    }
  }
}
