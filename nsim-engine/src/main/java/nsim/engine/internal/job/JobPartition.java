package nsim.engine.internal.job;

import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.nic.MleSink;
import nsim.engine.internal.nic.NodeSoftware;
import nsim.engine.internal.protocol.PartitionContext;
import nsim.engine.internal.rank.MpiNode;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.MessageCounts;
import nsim.engine.pdes.Context;

/** The software of one partition's nodes, and what they count together. */
final class JobPartition implements NodeSoftware, PartitionContext {
  private final Job job;
  private final MleSink nics;
  private final Context context;
  private final MessageCounts messages = new MessageCounts();
  private final Latencies packetLatencies = new Latencies();
  private long lastEvent;

  /**
   * The timers set and MLEs sent here, less the timers run and MLEs received here. Over all
   * partitions it is 0 when nothing more can happen.
   */
  private long openWork;

  JobPartition(Job job, MleSink nics, Context context) {
    this.job = job;
    this.nics = nics;
    this.context = context;
  }

  @Override
  public long departed(int node, int nic, long identity, long now) {
    MpiNode host = enter(node, now);
    host.outbox().departed(nic, identity);
    return leave(host);
  }

  @Override
  public long arrived(int node, long identity, int hops, long now) {
    MpiNode host = enter(node, now);
    long id = PacketIdentity.messageOf(identity);
    openWork--;
    switch (PacketIdentity.kind(identity)) {
      case DATA -> host.inbox().dataArrived(host.inbox().expected(id), hops);
      case REQUEST -> host.inbox().requestArrived(host.inbox().expected(id));
      case REPLY -> host.outbox().replyArrived(id);
    }
    return leave(host);
  }

  @Override
  public long wake(int node, long now) {
    MpiNode host = enter(node, now);
    host.timers.runNext();
    return leave(host);
  }

  @Override
  public long packets(int node, long identity) {
    return job.ranks().host(node, this).inbox().packets(identity);
  }

  @Override
  public void countPacket(long birth, long arrival, int hops) {
    packetLatencies.add(arrival - birth);
  }

  private MpiNode enter(int node, long now) {
    lastEvent = Math.max(lastEvent, now);
    MpiNode host = job.ranks().host(node, this);
    host.enter(this, now);
    return host;
  }

  private long leave(MpiNode host) {
    openWork += host.timers.takeGrowth();
    return host.timers.nextTime();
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
  public void enqueue(int node, int nic, long now, long identity, int destination, long bytes, double gap) {
    openWork++;
    nics.enqueue(node, nic, now, identity, destination, bytes, gap);
  }

  @Override
  public MessageCounts messages() {
    return messages;
  }

  Latencies packetLatencies() {
    return packetLatencies;
  }

  long lastEvent() {
    return lastEvent;
  }

  @Override
  public void close() {
    job.addTotals(this);
  }
}
