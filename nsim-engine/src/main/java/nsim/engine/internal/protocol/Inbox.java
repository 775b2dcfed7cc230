package nsim.engine.internal.protocol;

import java.util.List;
import java.util.Objects;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.matching.IncomingMessage;
import nsim.engine.internal.matching.Receive;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.stats.JournalEntry;
import org.jspecify.annotations.Nullable;

/**
 * The receiving side of one node's eager and rendezvous protocols. A message is offered for
 * matching when its data, or its rendezvous request, has arrived.
 *
 * <p>MPI's messages must not overtake each other, but packets may. If a message arrives before
 * earlier ones from its sender, those are offered for matching first, and complete when their own
 * data arrives.
 */
public final class Inbox {
  private final MessageLayer layer;
  private final Machine machine;

  /** Messages from other nodes whose data has not all come. */
  private final MessageTable<IncomingMessage> expected = new MessageTable<>();

  /** Whether messages from other nodes come in the order in which they were sent. */
  private final boolean networkKeepsOrder;

  /**
   * For each pair of a sender and a receiver, the latest message that has not been offered for
   * matching. It is null until there is a message that could overtake another.
   */
  private @Nullable MessageTable<IncomingMessage> lastOfPair;

  Inbox(MessageLayer layer) {
    this.layer = layer;
    machine = layer.context.machine();
    networkKeepsOrder =
        machine.node().nics() == 1 && machine.routing().keepsOrder() && !machine.bundling().isOn();
  }

  /** Returns the number of packets in a message-level event (MLE) that is bound for this node. */
  public long packets(long identity) {
    if (PacketIdentity.kind(identity) != PacketIdentity.Kind.DATA) return 1;
    Envelope envelope = expected(PacketIdentity.messageOf(identity)).envelope;
    int stripe =
        Math.floorMod(
            PacketIdentity.nic(identity) - envelope.firstArrivalNic(), machine.node().nics());
    return machine.packets().count(envelope.stripeBytes(stripe, machine.packets()));
  }

  public IncomingMessage expected(long id) {
    IncomingMessage message = expected.get(id);
    if (message != null) return message;
    collect();
    return Objects.requireNonNull(expected.get(id));
  }

  private void collect() {
    IncomingMessage message = layer.context.envelopes().collect(layer.node);
    for (; message != null; message = message.unlink()) {
      expected.put(message.envelope.id(), message);
      if (!networkKeepsOrder) noteOrder(message);
    }
  }

  /**
   * Links a message to the previous one from its sender, so that they are matched in the order of
   * sending even if they arrive out of order.
   */
  void noteOrder(IncomingMessage message) {
    if (lastOfPair == null) lastOfPair = new MessageTable<>();
    message.earlier = lastOfPair.put(pair(message), message);
  }

  public void requestArrived(IncomingMessage message) {
    message.awaitsReply = true;
    arrived(message);
  }

  public void dataArrived(IncomingMessage message, int hops) {
    if (--message.stripesLeft > 0) return;
    expected.remove(message.envelope.id());
    List<JournalEntry> journal = layer.partition().journal();
    if (journal != null) {
      journal.add(new JournalEntry.Arrived(message.envelope.id(), layer.now(), hops));
    }
    layer.partition().messages().latencies().add(layer.now() - message.envelope.sentAt());
    arrived(message);
  }

  private void arrived(IncomingMessage message) {
    if (message.offered) {
      proceed(message);
      return;
    }
    IncomingMessage oldest = message;
    while (oldest.earlier != null && !oldest.earlier.offered) {
      oldest.earlier.next = oldest;
      oldest = oldest.earlier;
    }
    for (IncomingMessage each = oldest; each != null; each = each.unlink()) offer(each);
  }

  @SuppressWarnings("ReferenceEquality") // Messages have identity.
  private void offer(IncomingMessage message) {
    message.offered = true;
    message.earlier = null;
    if (lastOfPair != null && lastOfPair.get(pair(message)) == message) {
      lastOfPair.remove(pair(message));
    }
    Receive receive = layer.rank(message.envelope.receiver()).offer(message);
    if (receive != null) matched(message, receive);
  }

  public void matched(IncomingMessage message, Receive receive) {
    message.receive = receive;
    proceed(message);
  }

  private void proceed(IncomingMessage message) {
    Receive receive = message.receive;
    if (receive == null) return;
    if (message.stripesLeft == 0) {
      receive.rank.received(message.envelope.receiptTime());
      receive.deliver(message.envelope.label(), layer.now());
    } else if (message.awaitsReply) {
      message.awaitsReply = false;
      layer.timers.forMessage(Math.max(layer.now(), receive.postedAt), () -> reply(message));
    }
  }

  private void reply(IncomingMessage message) {
    Envelope envelope = message.envelope;
    if (layer.context.placement().nodeOf(envelope.sender()) == layer.node) {
      layer.afterLocalLatency(() -> layer.outbox().localReplyArrived(message));
    } else {
      layer.enqueue(envelope, PacketIdentity.Kind.REPLY, 0, 0, 0, 0);
    }
  }

  private static long pair(IncomingMessage message) {
    return ((long) message.envelope.sender() << Integer.SIZE) | message.envelope.receiver();
  }
}
