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
 * The frame of the protocols with no barrier. A partition runs what comes before the clocks of all
 * its incoming links. Mail carries its sender's promise; the protocols differ in when a promise is
 * sent without mail, as a null message.
 *
 * <p>Promises advance by one delay an exchange, so an idle hour would take billions. The papers are
 * silent on that. Here, when the earliest event anywhere is far beyond the clocks, they jump to it.
 */
abstract class ChannelClocks implements Protocol {
  /** An idle stretch of more lookaheads than this is jumped. */
  private static final int LONGEST_CRAWL = 256;

  private static final int PASSES_BETWEEN_REPORTS = 64;

  /** The crossing inputs that a partition may send from one checkpoint to the next. */
  private static final int INPUTS_BETWEEN_CHECKPOINTS = 4096;

  /** A partition and its links. No input can come to it before its safe time. */
  static final class Station {
    final Partition partition;
    final List<PartitionLink> incoming = new ArrayList<>();
    final List<PartitionLink> outgoing = new ArrayList<>();
    long safe;

    /** A time that it has reached, and the crossing inputs that it had sent by then. */
    long checkpoint;

    long crossingsAtCheckpoint;

    Station(Partition partition) {
      this.partition = partition;
    }

    long nextTime() {
      return partition.desQueue().earliest();
    }
  }

  final Kernel kernel;
  final List<PartitionLink> links;
  private final List<Station> stations;
  private final GlobalMinimumTime ledger;

  /** Every link's clock is at least this. */
  private final AtomicLong commonClock;

  ChannelClocks(Kernel kernel) {
    this.kernel = kernel;
    List<Partition> partitions = Partition.divide(kernel);
    stations = partitions.stream().map(Station::new).toList();
    links = PartitionLink.between(kernel);
    for (PartitionLink link : links) {
      stations.get(link.from).outgoing.add(link);
      stations.get(link.to).incoming.add(link);
    }
    ledger = new GlobalMinimumTime(partitions);
    commonClock = new AtomicLong(kernel.afterLookahead(ledger.floor()));
  }

  /** Tells whether to send a promise on a link that has no mail to carry it. */
  abstract boolean sendsNullMessage(PartitionLink link, long promise);

  /** Ends a station's turn, when it has run what it could and sent its promises. */
  void afterTurn(Station station) {}

  @Override
  public final long run() {
    kernel.workers().runShares(this::serve);
    return ledger.floor();
  }

  @Override
  public final void release() {
    stations.forEach(station -> station.partition.release());
  }

  /** Gives one worker's stations their turns until the run is over. */
  private void serve(int from, int to) {
    for (long pass = 0; !kernel.workers().hasFailed(); pass++) {
      long started = System.nanoTime();
      boolean ran = false;
      for (int index = from; index < to; index++) ran |= turn(index, stations.get(index));
      if (ran && pass % PASSES_BETWEEN_REPORTS != 0) continue;
      long floor = ledger.floor();
      if (!kernel.control().proceedTo(floor)) return;
      for (int index = from; index < to; index++) skipIfIdle(stations.get(index), floor);
      if (!ran) kernel.workers().idleSince(started);
    }
  }

  private void skipIfIdle(Station station, long floor) {
    if (station.nextTime() == floor
        && floor
            > kernel.afterLookaheads(Math.max(station.safe, commonClock.get()), LONGEST_CRAWL)) {
      commonClock.accumulateAndGet(kernel.afterLookahead(floor), Math::max);
      kernel.count(Counter.IDLE_SKIPS, 1);
    }
  }

  private boolean turn(int index, Station station) {
    readClocks(station);
    Partition partition = station.partition;
    long before = station.nextTime();
    boolean collects = ledger.hasMailFor(index);
    if (collects) ledger.collecting(index);
    partition.receiveMail();

    long next = station.nextTime();
    long limit =
        mayGoOn(station)
            ? Math.min(Math.min(station.safe, kernel.afterLookahead(next)), kernel.control().end())
            : next;
    long eventsBefore = partition.events();
    partition.runTo(limit);
    kernel.worked(index, next, partition.events() - eventsBefore);
    long earliestMail = post(station);
    if (collects || next < limit || next != before) {
      ledger.report(index, station.nextTime(), station.outgoing, earliestMail);
    }
    sendPromises(station);
    afterTurn(station);
    return next < limit;
  }

  /**
   * Flow control. Clocks do not hold back a partition with nothing upstream, whose inputs would
   * pile up at a slower one. So it passes a checkpoint only when all have reached the one before.
   * That never stops the partition with the earliest event.
   */
  private boolean mayGoOn(Station station) {
    long crossings = station.partition.crossings();
    if (crossings - station.crossingsAtCheckpoint < INPUTS_BETWEEN_CHECKPOINTS) return true;
    if (ledger.floor() < station.checkpoint) return false;
    station.checkpoint = Math.min(station.nextTime(), station.safe);
    station.crossingsAtCheckpoint = crossings;
    return true;
  }

  private void readClocks(Station station) {
    long common = commonClock.get();
    station.safe = Time.NEVER;
    for (PartitionLink link : station.incoming) {
      link.clockSeen = Math.max(link.clock(), common);
      station.safe = Math.min(station.safe, link.clockSeen);
    }
  }

  private long post(Station station) {
    Mailbox mailbox = station.partition.mailbox();
    int carrying = 0;
    for (PartitionLink link : station.outgoing) {
      link.carriedMail = mailbox.holdsMailFor(link.to);
      if (link.carriedMail) carrying++;
    }
    if (carrying != mailbox.addressees()) {
      throw new IllegalStateException(
          "a process sent an input along a channel that it did not declare");
    }
    return mailbox.send();
  }

  private void sendPromises(Station station) {
    long earliestEvent = Math.min(station.nextTime(), station.safe);
    for (PartitionLink link : station.outgoing) {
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
