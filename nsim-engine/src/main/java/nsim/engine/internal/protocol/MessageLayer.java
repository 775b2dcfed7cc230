package nsim.engine.internal.protocol;

import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.matching.MessageOwner;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * One node's message layer: its {@link Outbox}, {@link Inbox}, {@link LocalFabric} and timers. The
 * first three are made when they are first needed, since a machine may have a million nodes.
 */
public abstract class MessageLayer {
  final MessageContext context;
  public final int node;
  public final Timers timers = new Timers();
  private @Nullable Outbox outbox;
  private @Nullable Inbox inbox;
  private @Nullable LocalFabric fabric;

  /** The partition that is running this node, and the time of the event that it is running. */
  private PartitionContext partition;

  private long now;

  protected MessageLayer(MessageContext context, int node, PartitionContext partition) {
    this.context = context;
    this.node = node;
    this.partition = partition;
  }

  /** Returns one of this node's ranks, given its world rank. */
  public abstract MessageOwner rank(int number);

  /** Begins an event. A node may move between partitions, so each event says which runs it. */
  public void enter(PartitionContext partition, long now) {
    this.partition = partition;
    this.now = now;
  }

  public PartitionContext partition() {
    return partition;
  }

  public long now() {
    return now;
  }

  public Outbox outbox() {
    if (outbox == null) outbox = new Outbox(this);
    return outbox;
  }

  public Inbox inbox() {
    if (inbox == null) inbox = new Inbox(this);
    return inbox;
  }

  LocalFabric fabric() {
    if (fabric == null) fabric = new LocalFabric(this, context.placement().ranksOn(node));
    return fabric;
  }

  /** Runs an action after the latency of a message within the node. */
  void afterLocalLatency(Runnable action) {
    timers.forMessage(Time.after(now, context.machine().node().localLatency()), action);
  }

  /** Makes one message-level event (MLE) of a message: a request, a reply, or a stripe of data. */
  void enqueue(
      Envelope envelope,
      PacketIdentity.Kind kind,
      int stripe,
      long bytes,
      long streamBytes,
      double gap) {
    int nics = context.machine().node().nics();
    int sendersNic = (envelope.firstNic() + stripe) % nics;
    int receiversNic = (envelope.firstArrivalNic() + stripe) % nics;
    boolean back = kind == PacketIdentity.Kind.REPLY;
    partition.enqueue(
        node,
        back ? receiversNic : sendersNic,
        now,
        PacketIdentity.of(envelope.id(), kind, back ? sendersNic : receiversNic),
        context.placement().nodeOf(back ? envelope.sender() : envelope.receiver()),
        bytes,
        streamBytes,
        gap);
  }
}
