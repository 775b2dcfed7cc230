package nsim.engine.internal.protocol;

import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.machine.UsableNics;
import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.matching.IncomingMessage;
import nsim.engine.internal.matching.MessageOwner;
import nsim.engine.internal.matching.Send;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.pdes.Time;
import nsim.mgen.Message;
import nsim.mgen.internal.Contexts;
import nsim.mgen.internal.Label;
import nsim.mgen.internal.collective.Proxied;
import org.jspecify.annotations.Nullable;

/**
 * The sending end of one node's eager and rendezvous protocols. It turns a send into message-level
 * events (MLE) at the node's NICs, or hands it to the node's own fabric.
 */
public final class Outbox {
  /** How a message is sent. */
  private enum Mode {
    /** Eagerly, from a copy in the library's buffer. */
    COPIED,
    /** Eagerly, from the program's buffer. */
    ZERO_COPY,
    RENDEZVOUS,
    /** As a remote write, which passes the MPI library by at both ends. */
    PUT
  }

  private final MessageLayer layer;
  private final Machine machine;

  /** Messages for other nodes whose data has not all left. */
  private final MessageTable<Send> underWay = new MessageTable<>();

  private int nextNic;
  private @Nullable Proxies proxies;

  /** When each NIC finished sending its latest MLE. It is null unless a journal is kept. */
  private long @Nullable [] lastDepartures;

  Outbox(MessageLayer layer) {
    this.layer = layer;
    machine = layer.context.machine();
  }

  /** What a rank spends on a message, beyond the overhead of any call, before it is sent. */
  public long preparationTime(Label label, Message options) {
    Mode mode = mode(label, options);
    return Time.after(stepOverhead(label, mode), copyTime(label, mode));
  }

  private long stepOverhead(Label label, Mode mode) {
    return mode == Mode.RENDEZVOUS ? 0 : machine.mpi().overheadSteps().overhead(label.bytes());
  }

  private long copyTime(Label label, Mode mode) {
    return mode == Mode.COPIED ? machine.node().memoryBandwidth().picos(label.bytes()) : 0;
  }

  private Mode mode(Label label, Message options) {
    Machine.Mpi mpi = machine.mpi();
    if (options.rendezvous().orElse(label.bytes() > mpi.eagerLimit())) return Mode.RENDEZVOUS;
    return options.zeroCopy().orElse(mpi.zeroCopy()) ? Mode.ZERO_COPY : Mode.COPIED;
  }

  /** Starts a message, once its rank has spent the time of the call and of any copy. */
  public Send send(MessageOwner rank, int receiver, Label label, Message options) {
    return start(rank, receiver, label, options, mode(label, options), null);
  }

  /** Starts a remote write. */
  public Send put(
      MessageOwner rank, int receiver, Label label, Message options, @Nullable Proxied way) {
    if (way != null) options = options.nic(way.nic()).stripes(1);
    return start(rank, receiver, label, options, Mode.PUT, way);
  }

  private Send start(
      MessageOwner rank,
      int receiver,
      Label label,
      Message options,
      Mode mode,
      @Nullable Proxied way) {
    Machine.Mpi mpi = machine.mpi();
    boolean rendezvous = mode == Mode.RENDEZVOUS;
    int destination = layer.context.placement().nodeOf(receiver);
    boolean local = destination == layer.node;
    int stripes = local ? 1 : options.stripes().orElse(mpi.stripes());
    if (stripes > 1) stripes = (int) Math.min(stripes, machine.packets().count(label.bytes()));
    int nic = local ? 0 : firstNic(rank, options, stripes);
    int arrivalNic = local ? 0 : arrivalNic(receiver, options, nic);
    if (way != null) arrivalNic = machine.fabric().nics().beside(way.arrivalNic(), nic);
    UsableNics usable = machine.fabric().usable();
    if (!local && !usable.areAll()) {
      UsableNics.Pair pair = usable.pair(layer.node, nic, destination, arrivalNic);
      nic = pair.sending();
      arrivalNic = pair.receiving();
      stripes =
          Math.min(
              stripes,
              Math.min(usable.inARow(layer.node, nic), usable.inARow(destination, arrivalNic)));
    }
    Envelope envelope =
        new Envelope(
            rank.nextMessageId(),
            rank.rank(),
            receiver,
            label,
            nic,
            arrivalNic,
            stripes,
            rank.callStart(),
            mode == Mode.PUT ? 0 : mpi.receiptTime(label.bytes(), rendezvous));
    double gap = options.gap().isPresent() ? options.gap().get() : machine.packets().gap();
    Send send = new Send(rank, envelope, gap);
    boolean copied = mode == Mode.COPIED;
    layer.partition().messages().countSent(label.bytes(), copied, local);
    noteSent(send, mode);
    if (local) {
      sendLocally(send, rendezvous, copied);
    } else if (way != null) {
      sendByProxy(send, way);
    } else {
      sendAway(send, rendezvous);
    }
    if (copied) send.complete(layer.now());
    return send;
  }

  private void noteSent(Send send, Mode mode) {
    List<JournalEntry> journal = layer.partition().journal();
    if (journal == null) return;
    Envelope envelope = send.envelope;
    Label label = envelope.label();
    long overhead = machine.mpi().overheadIn(label.context()) + stepOverhead(label, mode);
    journal.add(
        new JournalEntry.Sent(
            envelope.id(),
            envelope.sender(),
            PacketIdentity.sequence(envelope.id()),
            envelope.receiver(),
            label.tag(),
            Contexts.isCollective(label.context()),
            label.bytes(),
            mode == Mode.RENDEZVOUS,
            send.gap,
            envelope.sentAt(),
            mode == Mode.PUT ? 0 : overhead,
            copyTime(label, mode),
            layer.now()));
  }

  /**
   * Notes in the journal that an MLE has left its NIC. The NIC began on it when it was queued, or
   * when the previous MLE had left if that was later.
   */
  private void noteDeparted(int nic, long identity, List<JournalEntry> journal) {
    if (lastDepartures == null) lastDepartures = new long[machine.node().nics()];
    if (PacketIdentity.kind(identity) == PacketIdentity.Kind.DATA) {
      Send send = underWay(PacketIdentity.messageOf(identity));
      int stripe = Math.floorMod(nic - send.envelope.firstNic(), lastDepartures.length);
      journal.add(
          new JournalEntry.Departed(
              send.envelope.id(),
              nic,
              PacketIdentity.nic(identity),
              send.envelope.stripeBytes(stripe, machine.packets()),
              send.dataQueuedAt,
              Math.max(send.dataQueuedAt, lastDepartures[nic])));
    }
    lastDepartures[nic] = layer.now();
  }

  private int firstNic(MessageOwner rank, Message options, int stripes) {
    int nics = machine.node().nics();
    if (options.nic().isPresent()) return options.nic().get();
    if (machine.mpi().nicSelection() == Machine.NicSelection.OWN) return ownNic(rank.rank());
    if (machine.mpi().nicSelection() == Machine.NicSelection.BY_RANK) {
      return layer.context.placement().slotOf(rank.rank()) * stripes % nics;
    }
    while (!machine.fabric().usable().has(layer.node, nextNic)) nextNic = (nextNic + 1) % nics;
    int nic = nextNic;
    nextNic = (nic + stripes) % nics;
    return nic;
  }

  /** The first of a rank's own NICs, however few of them one message needs. */
  private int ownNic(int rank) {
    return layer.context.placement().slotOf(rank) * machine.mpi().stripes() % machine.node().nics();
  }

  private int arrivalNic(int receiver, Message options, int nic) {
    if (machine.mpi().nicSelection() != Machine.NicSelection.OWN || options.nic().isPresent()) {
      return nic;
    }
    return machine.fabric().nics().beside(ownNic(receiver), nic);
  }

  private void sendLocally(Send send, boolean rendezvous, boolean copied) {
    IncomingMessage message = new IncomingMessage(send.envelope);
    layer.inbox().noteOrder(message);
    if (rendezvous) {
      underWay.put(send.envelope.id(), send);
      layer.afterLocalLatency(() -> layer.inbox().requestArrived(message));
    } else if (copied) {
      layer.afterLocalLatency(() -> layer.inbox().dataArrived(message, 0));
    } else {
      passFabric(send, message);
    }
  }

  /**
   * Sends a zero-copy or rendezvous message within the node, through the sender's and the
   * receiver's ports of the local fabric.
   */
  private void passFabric(Send send, IncomingMessage message) {
    Envelope envelope = send.envelope;
    long bytes = envelope.label().bytes();
    long queuedAt = layer.now();
    LongConsumer passed =
        startedAt -> {
          List<JournalEntry> journal = layer.partition().journal();
          if (journal != null) {
            journal.add(new JournalEntry.Departed(envelope.id(), 0, 0, bytes, queuedAt, startedAt));
          }
          send.complete(layer.now());
          layer.afterLocalLatency(() -> layer.inbox().dataArrived(message, 0));
        };
    if (bytes == 0) {
      passed.accept(queuedAt);
      return;
    }
    Placement placement = layer.context.placement();
    layer
        .fabric()
        .transfer(
            placement.slotOf(envelope.sender()),
            placement.slotOf(envelope.receiver()),
            machine.node().localBandwidth().picos(bytes),
            passed);
  }

  private void sendByProxy(Send send, Proxied way) {
    send.streamBytes = way.streamBytes();
    if (proxies == null) proxies = new Proxies(layer);
    int slot = layer.context.placement().slotOf(send.envelope.sender());
    proxies.pass(slot, send.envelope.label().bytes(), way, () -> sendAway(send, false));
  }

  private void sendAway(Send send, boolean rendezvous) {
    Envelope envelope = send.envelope;
    underWay.put(envelope.id(), send);
    layer.context.announce(envelope);
    if (rendezvous) {
      send.rank.joinSendQueue();
      layer.enqueue(envelope, PacketIdentity.Kind.REQUEST, 0, 0, 0, 0);
    } else {
      transmitData(send);
    }
  }

  private void transmitData(Send send) {
    send.dataQueuedAt = layer.now();
    Envelope envelope = send.envelope;
    send.rank.joinSendQueue();
    for (int stripe = 0; stripe < envelope.stripes(); stripe++) {

      layer.enqueue(
          envelope,
          PacketIdentity.Kind.DATA,
          stripe,
          envelope.stripeBytes(stripe, machine.packets()),
          send.streamBytes,
          send.gap);
    }
  }

  public void replyArrived(long id) {
    Send send = underWay(id);
    afterRendezvousOverhead(() -> transmitData(send));
  }

  void localReplyArrived(IncomingMessage message) {
    afterRendezvousOverhead(
        () -> passFabric(Objects.requireNonNull(underWay.remove(message.envelope.id())), message));
  }

  private void afterRendezvousOverhead(Runnable action) {
    layer.timers.forMessage(Time.after(layer.now(), machine.mpi().rendezvousOverhead()), action);
  }

  public void departed(int nic, long identity) {
    List<JournalEntry> journal = layer.partition().journal();
    if (journal != null) noteDeparted(nic, identity, journal);
    long id = PacketIdentity.messageOf(identity);
    PacketIdentity.Kind step = PacketIdentity.kind(identity);
    if (step == PacketIdentity.Kind.REPLY) return;
    Send send = underWay(id);
    if (step == PacketIdentity.Kind.DATA) {
      if (--send.stripesLeft > 0) return;
      underWay.remove(id);
      if (!send.isComplete()) send.complete(layer.now());
    }
    send.rank.leaveSendQueue();
  }

  private Send underWay(long id) {
    return Objects.requireNonNull(underWay.get(id));
  }
}
