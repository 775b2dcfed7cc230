package nsim.engine.internal.observe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.stats.Happening;
import nsim.engine.internal.stats.Listener;
import nsim.engine.internal.stats.MessageTimes;

/** Joins what senders and receivers noted of each message, and splits its latency. */
public final class MessageBook {
  private record Open(Happening.Sent sent, List<Happening.Departed> stripes) {}

  /** At one time, the messages that arrived come before the ranks that they woke. */
  private static final Comparator<Happening> ORDER =
      Comparator.comparingLong(MessageBook::time)
          .thenComparing(happening -> happening instanceof Happening.Span)
          .thenComparingLong(
              happening ->
                  happening instanceof Happening.Span span
                      ? span.rank()
                      : ((Happening.Arrived) happening).id());

  private final Machine machine;
  private final Placement placement;
  private final Listener listener;
  private final Map<Long, Open> open = new HashMap<>();

  public MessageBook(Machine machine, Placement placement, Listener listener) {
    this.machine = machine;
    this.placement = placement;
    this.listener = listener;
  }

  /** Takes all that happened up to some time. What one rank did must be in order. */
  public void add(List<Happening> happenings) {
    List<Happening> listed = new ArrayList<>();
    for (Happening happening : happenings) {
      if (happening instanceof Happening.Sent sent) {
        open.put(sent.id(), new Open(sent, new ArrayList<>(1)));
      }
    }
    for (Happening happening : happenings) {
      switch (happening) {
        case Happening.Sent _ -> {}
        case Happening.Departed stripe ->
            Objects.requireNonNull(open.get(stripe.id())).stripes().add(stripe);
        case Happening.Arrived _, Happening.Span _ -> listed.add(happening);
      }
    }
    listed.sort(
        ORDER.thenComparingLong(
            happening -> happening instanceof Happening.Span span ? span.start() : 0));
    for (Happening happening : listed) {
      if (happening instanceof Happening.Span span) listener.span(span);
      if (happening instanceof Happening.Arrived arrived) {
        Open message = Objects.requireNonNull(open.remove(arrived.id()));
        list(message.sent(), Optional.of(split(message, arrived)));
      }
    }
  }

  /** Lists the messages that never arrived. */
  public void finish() {
    open.values().stream()
        .map(Open::sent)
        .sorted(
            Comparator.comparingInt(Happening.Sent::sender)
                .thenComparingInt(Happening.Sent::number))
        .forEach(sent -> list(sent, Optional.empty()));
  }

  private void list(Happening.Sent sent, Optional<MessageTimes.Split> split) {
    listener.message(
        new MessageTimes(
            sent, placement.nodeOf(sent.sender()), placement.nodeOf(sent.receiver()), split));
  }

  private static long time(Happening happening) {
    return happening instanceof Happening.Span span
        ? span.listedAt()
        : ((Happening.Arrived) happening).time();
  }

  private MessageTimes.Split split(Open message, Happening.Arrived arrived) {
    Happening.Sent sent = message.sent();
    long wire = machine.node().localLatency();
    long queued = arrived.time() - wire;
    long started = queued;
    // Of several stripes, the one that would have come last on an idle network stands for all.
    Optional<Happening.Departed> slowest =
        message.stripes().stream()
            .max(
                Comparator.comparingLong(
                        (Happening.Departed stripe) ->
                            stripe.startedAt() + sendingTime(stripe.bytes(), sent.gap()))
                    .thenComparingLong(Happening.Departed::startedAt));
    if (slowest.isPresent()) {
      queued = slowest.get().queuedAt();
      started = slowest.get().startedAt();
      long bytes = slowest.get().bytes();
      long idle =
          placement.nodeOf(sent.sender()) == placement.nodeOf(sent.receiver())
              ? machine.node().localBandwidth().picos(bytes) + machine.node().localLatency()
              : (arrived.hops() + 1) * machine.hopDelay()
                  + machine.link().latency()
                  + sendingTime(bytes, sent.gap());
      // Its last packet may have gone a longer way than the others.
      wire = Math.min(idle, arrived.time() - started);
    }
    long handshake = queued - sent.queuedAt();
    long held = sent.queuedAt() - sent.sentAt() - machine.mpi().overhead() - sent.copy();
    return new MessageTimes.Split(
        arrived.time(),
        arrived.hops(),
        machine.mpi().overhead() + handshake,
        handshake,
        sent.copy(),
        held + started - queued,
        wire,
        arrived.time() - started - wire);
  }

  /** From the first head to the last tail, at the slower of the flow's rate and the NIC's pace. */
  private long sendingTime(long bytes, double gap) {
    Machine.Packets packets = machine.packets();
    long full = packets.count(bytes) - 1;
    long atNic = machine.node().nicRate().picos(packets.fullBytes());
    long pace =
        Math.max(
            machine.flowRate().picos(packets.fullBytes()),
            atNic + Machine.Packets.idleTime(Machine.Packets.millionths(gap), atNic));
    return full * pace + machine.flowRate().picos(bytes - full * packets.mtu() + packets.header());
  }
}
