package nsim.engine.internal.rank;

import nsim.engine.internal.nic.Software;
import nsim.engine.internal.nic.Transmitter;
import nsim.engine.internal.router.Identity;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.MessageCounts;
import nsim.engine.pdes.Context;

/** The software of one partition's nodes, and what they count together. */
final class Hosts implements Software {
  private final Job job;
  private final Transmitter transmitter;
  private final Context context;
  private final MessageCounts messages = new MessageCounts();
  private final Latencies packetLatencies = new Latencies();
  private long lastEvent;

  Hosts(Job job, Transmitter transmitter, Context context) {
    this.job = job;
    this.transmitter = transmitter;
    this.context = context;
  }

  @Override
  public long departed(int node, long identity, long now) {
    Host host = enter(node, now);
    host.outbox().departed(Identity.messageOf(identity), Identity.step(identity));
    return host.alarms.nextTime();
  }

  @Override
  public long arrived(int node, long identity, long now) {
    Host host = enter(node, now);
    long id = Identity.messageOf(identity);
    switch (Identity.step(identity)) {
      case DATA -> host.inbox().dataArrived(host.inbox().expected(id));
      case REQUEST -> host.inbox().requestArrived(host.inbox().expected(id));
      case REPLY -> host.outbox().replyArrived(id);
    }
    return host.alarms.nextTime();
  }

  @Override
  public long wake(int node, long now) {
    Host host = enter(node, now);
    host.alarms.runNext();
    return host.alarms.nextTime();
  }

  @Override
  public long packets(int node, long identity) {
    return job.host(node, this).inbox().packets(identity);
  }

  @Override
  public void countPacket(long birth, long arrival, int hops) {
    packetLatencies.add(arrival - birth);
  }

  private Host enter(int node, long now) {
    lastEvent = Math.max(lastEvent, now);
    return job.host(node, this).enter(this, now);
  }

  void fail(Failure failure) {
    job.fail(failure);
    stopAfter(failure.time());
  }

  void stopAfter(long time) {
    context.stopAfter(time);
  }

  Transmitter transmitter() {
    return transmitter;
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
