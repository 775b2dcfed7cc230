package nsim.engine.internal.job;

import java.util.ArrayList;
import java.util.List;
import nsim.engine.internal.diagnostics.CollectiveRegistry;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.nic.MleSink;
import nsim.engine.internal.nic.NodeSoftware;
import nsim.engine.internal.protocol.PartitionContext;
import nsim.engine.internal.rank.MpiNode;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.stats.CollectiveCounts;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.MessageCounts;
import nsim.engine.pdes.Context;
import nsim.mgen.internal.CollectiveCall;
import org.jspecify.annotations.Nullable;

/**
 * Connects the NICs of one partition to the ranks above them. It passes each departure, arrival and
 * wake-up to the right {@link MpiNode}, and keeps the partition's message statistics.
 */
final class JobPartition implements NodeSoftware, PartitionContext {
  private final Job job;
  private final MleSink nics;
  private final Context context;
  private final MessageCounts messages = new MessageCounts();
  private final Latencies packetLatencies = new Latencies();
  private final CollectiveCounts collectiveCounts = new CollectiveCounts();
  private final CollectiveRegistry.Entrance collectives;
  private final @Nullable List<JournalEntry> journal;
  private long lastEvent;

  /**
   * The work that is still pending: timers set and MLEs sent in this partition, minus timers run
   * and MLEs received in it. The sum over all partitions is 0 when nothing more can happen.
   */
  private long openWork;

  JobPartition(Job job, MleSink nics, Context context) {
    this.job = job;
    this.nics = nics;
    this.context = context;
    collectives = job.collectives().new Entrance();
    journal = job.keepsJournal() ? new ArrayList<>() : null;
  }

  @Override
  public long departed(int node, int nic, long identity, long now) {
    MpiNode mpiNode = enter(node, now);
    mpiNode.outbox().departed(nic, identity);
    return leave(mpiNode);
  }

  @Override
  public long arrived(int node, long identity, int hops, long now) {
    MpiNode mpiNode = enter(node, now);
    long id = PacketIdentity.messageOf(identity);
    openWork--;
    switch (PacketIdentity.kind(identity)) {
      case DATA -> mpiNode.inbox().dataArrived(mpiNode.inbox().expected(id), hops);
      case REQUEST -> mpiNode.inbox().requestArrived(mpiNode.inbox().expected(id));
      case REPLY -> mpiNode.outbox().replyArrived(id);
    }
    return leave(mpiNode);
  }

  @Override
  public long wake(int node, long now) {
    MpiNode mpiNode = enter(node, now);
    mpiNode.timers.runNext();
    return leave(mpiNode);
  }

  @Override
  public long packets(int node, long identity) {
    return job.ranks().mpiNode(node, this).inbox().packets(identity);
  }

  @Override
  public void countPackets(long birth, long arrival, int hops, int count) {
    if (count == 1) packetLatencies.add(arrival - birth);
    else packetLatencies.add(arrival - birth, count);
  }

  /** Begins an event on a node. */
  private MpiNode enter(int node, long now) {
    lastEvent = Math.max(lastEvent, now);
    MpiNode mpiNode = job.ranks().mpiNode(node, this);
    mpiNode.enter(this, now);
    return mpiNode;
  }

  /** Ends an event on a node, and returns when the node's next timer is due. */
  private long leave(MpiNode mpiNode) {
    openWork += mpiNode.timers.takeCountChange();
    return mpiNode.timers.nextTime();
  }

  long openWork() {
    return openWork;
  }

  @Override
  public void fail(Failure failure) {
    job.fail(failure);
    stopAfter(failure.time());
  }

  @Override
  public void stopAfter(long time) {
    context.stopAfter(time);
  }

  @Override
  public void enqueue(
      int node,
      int nic,
      long now,
      long identity,
      int destination,
      long bytes,
      long streamBytes,
      double gap) {
    openWork++;
    nics.enqueue(node, nic, now, identity, destination, bytes, streamBytes, gap);
  }

  @Override
  public MessageCounts messages() {
    return messages;
  }

  @Override
  public @Nullable List<JournalEntry> journal() {
    return journal;
  }

  @Override
  public void enterCollective(int rank, long time, CollectiveCall call) {
    collectives.enter(rank, time, call);
    collectiveCounts.add(call);
    Failure disagreement = job.collectives().failure();
    if (disagreement != null) stopAfter(disagreement.time());
  }

  /** Hands the job what has been kept here to spare it shared writes. No rank may be running. */
  void flush() {
    collectives.flush();
    if (journal == null) return;
    job.addToJournal(journal);
    journal.clear();
  }

  CollectiveCounts collectiveCounts() {
    return collectiveCounts;
  }

  Latencies packetLatencies() {
    return packetLatencies;
  }

  long lastEvent() {
    return lastEvent;
  }

  @Override
  public void close() {
    flush();
    job.addTotals(this);
  }
}
