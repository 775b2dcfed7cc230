package nsim.engine.internal.rank;

import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.nic.NodeSoftware;
import nsim.engine.internal.nic.MleSink;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.MessageCounts;
import nsim.engine.pdes.Context;

/** The software of one partition's nodes, and what they count together. */
final class Hosts implements NodeSoftware {
  private final Job job;
  private final MleSink nics;
  private final Context context;
  private final MessageCounts messages = new MessageCounts();
  private final Latencies packetLatencies = new Latencies();
  private long lastEvent;

  /** Work begun here less work ended here, which may have begun elsewhere. */
  private long openWork;

  Hosts(Job job, MleSink nics, Context context) {
    this.job = job;
    this.nics = nics;
    this.context = context;
  }

  @Override
  public long departed(int node, long identity, long now) {
    Host host = enter(node, now);
    host.outbox().departed(identity);
    return leave(host);
  }

  @Override
  public long arrived(int node, long identity, int hops, long now) {
    Host host = enter(node, now);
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
    Host host = enter(node, now);
    host.alarms.runNext();
    return leave(host);
  }

  @Override
  public long packets(int node, long identity) {
    return job.roster().host(node, this).inbox().packets(identity);
  }

  @Override
  public void countPacket(long birth, long arrival, int hops) {
    packetLatencies.add(arrival - birth);
  }

  private Host enter(int node, long now) {
    lastEvent = Math.max(lastEvent, now);
    return job.roster().host(node, this).enter(this, now);
  }

  private long leave(Host host) {
    openWork += host.alarms.takeGrowth();
    return host.alarms.nextTime();
  }

  long openWork() {
    return openWork;
  }

  void fail(Failure failure) {
    job.fail(failure);
    stopAfter(failure.time());
  }

  void stopAfter(long time) {
    context.stopAfter(time);
  }

  void transmit(int node, long now, long identity, int destination, long bytes, double gap) {
    openWork++;
    nics.enqueue(node, now, identity, destination, bytes, gap);
  }

  MessageCounts messages() {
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
