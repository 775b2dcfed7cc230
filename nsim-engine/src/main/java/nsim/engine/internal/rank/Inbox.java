package nsim.engine.internal.rank;

import nsim.engine.internal.state.PacketIdentity;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Queue;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.stats.Happening;
import org.jspecify.annotations.Nullable;

/**
 * The receiving end of one node's message protocols. A message is offered for matching when it, or
 * its rendezvous request, has arrived. If it overtook earlier ones from its sender, they are
 * offered first, and complete when their own data comes.
 */
final class Inbox {
  private final Host host;
  private final Machine machine;

  /** Messages from other nodes whose data has not all come. */
  private final MessageTable<Incoming> expected = new MessageTable<>();

  /** Whether messages from other nodes come in the order in which they were sent. */
  private final boolean networkKeepsOrder;

  /** For each sender and receiver, the last message not yet offered; only if any can overtake. */
  private @Nullable MessageTable<Incoming> lastOfPair;

  Inbox(Host host) {
    this.host = host;
    machine = host.job.machine();
    networkKeepsOrder = machine.node().nics() == 1 && machine.routing().keepsOrder();
  }

  /** The packets in which a transmission comes. */
  long packets(long identity) {
    if (PacketIdentity.kind(identity) != PacketIdentity.Kind.DATA) return 1;
    Envelope envelope = expected(PacketIdentity.messageOf(identity)).envelope;
    int stripe = Math.floorMod(PacketIdentity.nic(identity) - envelope.firstNic(), machine.node().nics());
    return machine.packets().count(envelope.stripeBytes(stripe, machine.packets()));
  }

  Incoming expected(long id) {
    Incoming message = expected.get(id);
    if (message != null) return message;
    collect();
    return Objects.requireNonNull(expected.get(id));
  }

  private void collect() {
    Incoming message = host.job.postOffice().collect(host.node);
    while (message != null) {
      expected.put(message.envelope.id(), message);
      if (!networkKeepsOrder) noteOrder(message);
      Incoming next = message.next;
      message.next = null;
      message = next;
    }
  }

  /** Notes a message that may overtake its sender's earlier ones, or be overtaken. */
  void noteOrder(Incoming message) {
    if (lastOfPair == null) lastOfPair = new MessageTable<>();
    message.earlier = lastOfPair.put(pair(message), message);
  }

  void requestArrived(Incoming message) {
    message.awaitsReply = true;
    arrived(message);
  }

  void dataArrived(Incoming message, int hops) {
    if (--message.stripesLeft > 0) return;
    expected.remove(message.envelope.id());
    Queue<Happening> journal = host.job.journal();
    if (journal != null) {
      journal.add(new Happening.Arrived(message.envelope.id(), host.now(), hops));
    }
    host.partition().messages().latencies().add(host.now() - message.envelope.sentAt());
    arrived(message);
  }

  private void arrived(Incoming message) {
    if (message.offered) {
      proceed(message);
    } else if (message.earlier == null) {
      offer(message);
    } else {
      Deque<Incoming> inOrder = new ArrayDeque<>();
      for (Incoming each = message; each != null && !each.offered; each = each.earlier) {
        inOrder.push(each);
      }
      inOrder.forEach(this::offer);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Messages have identity.
  private void offer(Incoming message) {
    message.offered = true;
    message.earlier = null;
    if (lastOfPair != null && lastOfPair.get(pair(message)) == message) {
      lastOfPair.remove(pair(message));
    }
    Receive receive = host.rank(message.envelope.receiver()).offer(message);
    if (receive != null) matched(message, receive);
  }

  void matched(Incoming message, Receive receive) {
    message.receive = receive;
    proceed(message);
  }

  private void proceed(Incoming message) {
    Receive receive = message.receive;
    if (receive == null) return;
    if (message.stripesLeft == 0) {
      receive.deliver(message.envelope.label(), host.now());
    } else if (message.awaitsReply) {
      message.awaitsReply = false;
      host.alarms.forMessage(Math.max(host.now(), receive.postedAt), () -> reply(message));
    }
  }

  private void reply(Incoming message) {
    Envelope envelope = message.envelope;
    if (host.job.placement().nodeOf(envelope.sender()) == host.node) {
      host.locally(() -> host.outbox().localReplyArrived(message));
    } else {
      host.transmit(envelope, PacketIdentity.Kind.REPLY, envelope.firstNic(), envelope.sender(), 0, 0);
    }
  }

  private static long pair(Incoming message) {
    return ((long) message.envelope.sender() << Integer.SIZE) | message.envelope.receiver();
  }
}
