package nsim.engine.internal.rank;

import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/** The software of one node: its ranks, and its ends of the message protocols. */
final class Host {
  final Job job;
  final int node;
  final Alarms alarms = new Alarms();
  private final Rank[] ranks;
  private @Nullable Outbox outbox;
  private @Nullable Inbox inbox;
  private @Nullable LocalFabric fabric;

  /** The partition that is running this node, and the time of the event that it is running. */
  private Hosts partition;

  private long now;

  Host(Job job, int node, Hosts partition) {
    this.job = job;
    this.node = node;
    this.partition = partition;
    ranks = new Rank[job.placement().ranksOn(node)];
    for (int slot = 0; slot < ranks.length; slot++) {
      ranks[slot] = new Rank(this, job.placement().rankAt(node, slot));
      alarms.forRank(0, ranks[slot]);
    }
  }

  Host enter(Hosts partition, long now) {
    this.partition = partition;
    this.now = now;
    return this;
  }

  Hosts partition() {
    return partition;
  }

  long now() {
    return now;
  }

  Outbox outbox() {
    if (outbox == null) outbox = new Outbox(this);
    return outbox;
  }

  Inbox inbox() {
    if (inbox == null) inbox = new Inbox(this);
    return inbox;
  }

  LocalFabric fabric() {
    if (fabric == null) fabric = new LocalFabric(this, ranks.length);
    return fabric;
  }

  Rank rank(int number) {
    return ranks[job.placement().slotOf(number)];
  }

  /** Runs an action after the time that a message takes within the node. */
  void locally(Runnable action) {
    alarms.forMessage(Time.after(now, job.machine().node().localLatency()), action);
  }

  /** Queues one transmission of a message at a NIC, for the node of a rank. */
  void transmit(Envelope envelope, PacketIdentity.Kind step, int nic, int rank, long bytes, double gap) {
    partition.transmit(
        node, now, PacketIdentity.of(envelope.id(), step, nic), job.placement().nodeOf(rank), bytes, gap);
  }
}
