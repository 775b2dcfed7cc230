package nsim.engine.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nsim.engine.internal.CableList.Cable;
import nsim.engine.internal.CableList.End;
import nsim.engine.internal.CableList.Nic;
import nsim.engine.internal.CableList.RouterPort;
import nsim.engine.internal.TickingFabric.Buffer;
import nsim.engine.internal.TickingFabric.Input;
import nsim.engine.internal.TickingFabric.Link;
import nsim.engine.internal.TickingFabric.Packet;
import nsim.engine.internal.TickingFabric.Router;
import nsim.engine.internal.TickingFabric.Source;
import nsim.engine.pdes.Randomness;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.Topology;

/**
 * A second opinion on contention: the rules of docs/reference/timing-rules.md, written as plainly
 * as possible and stepped one nanosecond at a time. It shares no code with the engine's routers and
 * NICs. It moves packets through a {@link TickingFabric}.
 *
 * <p>That page does not order packets that could start at one instant towards different outputs.
 * Where this must, it copies the engine's convention, and a comment says so.
 */
final class TickingNetwork {
  /** What all routers and NICs have in common, in nanoseconds and bytes. */
  record Design(
      int channels,
      int pipeline,
      int creditLatency,
      int mtu,
      int header,
      int gap,
      boolean roundRobin) {}

  /** A message that joins a NIC's queue at a time. Those of one NIC are listed in time order. */
  record Transfer(int source, int destination, int nic, int bytes, long at) {}

  /** What left by one end of a cable, and for how long it idled only for lack of credit. */
  record Usage(long packets, long bytes, long stall) {
    Usage plus(Usage other) {
      return new Usage(packets + other.packets, bytes + other.bytes, stall + other.stall);
    }
  }

  /** When each transfer's last tail arrived, and the usage of each end that sent anything. */
  record Result(List<Long> arrivals, Map<End, Usage> usage) {}

  private static final long LONGEST_RUN = 1_000_000;

  private record Candidate(Link link, int channel, int state, boolean escape) {}

  private record Credit(Link link, int channel, int bytes) {}

  private final Design design;
  private final Topology topology;
  private final Routing routing;
  private final TickingFabric fabric;
  private final Map<Long, List<Credit>> credits = new HashMap<>();
  private final Map<End, Usage> usage = new HashMap<>();
  private final List<Long> arrivals = new ArrayList<>();

  private int undelivered;
  private long now;

  /** The topology only tells how many routers there are, and which ports are the routing's. */
  TickingNetwork(Design design, List<Cable> cables, Topology topology, Routing routing) {
    this.design = design;
    this.topology = topology;
    this.routing = routing;
    fabric = new TickingFabric(design, cables, topology);
  }

  /** The routing must make no use of a packet's random bits, since it gets none here. */
  Result run(List<Transfer> transfers) {
    transfers.forEach(this::cut);
    for (; undelivered > 0; now++) {
      if (now > LONGEST_RUN) throw new AssertionError("the ticking network is stuck");
      for (Credit credit : credits.getOrDefault(now, List.of())) apply(credit);
      fabric.sources.values().forEach(this::inject);
      for (Router router : fabric.routers) {
        for (Buffer first = winner(router); first != null; first = winner(router)) serve(first);
      }
    }
    return new Result(arrivals, usage);
  }

  private void cut(Transfer transfer) {
    Source source = fabric.sources.get(new Nic(transfer.source(), transfer.nic()));
    Nic destination = new Nic(transfer.destination(), transfer.nic());
    boolean routed =
        source.attachment().router() != fabric.sources.get(destination).attachment().router();
    int left = transfer.bytes();
    do {
      Packet packet = new Packet();
      packet.transfer = arrivals.size();
      packet.destination = destination;
      packet.bytes = Math.min(left, design.mtu()) + design.header();
      packet.ready = transfer.at();
      if (routed) {
        packet.state = routing.initialState(transfer.source(), transfer.destination(), 0);
        packet.unrevised = routing.revisesAtSource();
      }
      source.unsent().add(packet);
      undelivered++;
      left -= design.mtu();
    } while (left > 0);
    arrivals.add(0L);
  }

  private void inject(Source source) {
    Link cable = source.cable();
    while (!source.unsent().isEmpty()) {
      Packet packet = source.unsent().peek();
      if (packet.ready > now || cable.free > now || cable.room[0] < packet.room()) return;
      long tail = send(source.unsent().remove(), cable, 0, 0);
      cable.free = tail + design.gap() * (tail - now);
    }
  }

  /** Of the buffers whose first packet can start now, the one that arbitration prefers. */
  private Buffer winner(Router router) {
    Buffer winner = null;
    long best = Long.MAX_VALUE;
    for (Buffer buffer : router.occupied) {
      Packet packet = buffer.packets().peek();
      if (packet.ready > now || buffer.input().free > now) continue;
      // The engine's convention: a packet competes as if for the first output open to it, or, to
      // have its route revised, as if for the cable that it came by.
      Link output =
          packet.unrevised
              ? router.cables.get(buffer.input().number)
              : open(buffer).stream().findFirst().map(Candidate::link).orElse(null);
      if (output == null) continue;
      int numbers = (router.hasOutputBuffers ? 2 : 1) * router.ports * fabric.numbersPerPort;
      long rank =
          design.roundRobin()
              ? Math.floorMod(buffer.number() - output.lastServed - 1, numbers)
              : packet.ready;
      if (rank < best) {
        best = rank;
        winner = buffer;
      }
    }
    return winner;
  }

  /**
   * The candidates of a buffer's first packet that are free and have room, as they were offered.
   */
  private List<Candidate> open(Buffer buffer) {
    List<Candidate> candidates = candidates(buffer);
    boolean choiceOfPort = hasChoiceOfPort(candidates);
    List<Candidate> open = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Link link = candidate.link();
      int room = link.room[candidate.channel()];
      boolean full = link.receiver != null && room < buffer.packets().peek().room();
      boolean queued = link.sender == null && link.capacity - room > design.mtu() + design.header();
      if (link.free <= now && !full && !(choiceOfPort && queued)) open.add(candidate);
    }
    return open;
  }

  private static boolean hasChoiceOfPort(List<Candidate> candidates) {
    return candidates.stream().anyMatch(other -> other.link() != candidates.getFirst().link());
  }

  private List<Candidate> candidates(Buffer buffer) {
    Input input = buffer.input();
    Packet packet = buffer.packets().peek();
    RouterPort exit = fabric.sources.get(packet.destination).attachment();
    if (input.drain != null || exit.router() == input.router.number) {
      Link only = input.drain != null ? input.drain : input.router.outputs.get(exit.port());
      return List.of(new Candidate(only, buffer.channel(), packet.state, false));
    }
    int port = input.number < topology.ports(input.router.number) ? input.number : Hop.INJECTED;
    Offers offers = new Offers(input.router, port, buffer.channel(), packet, new ArrayList<>());
    routing.route(offers);
    return offers.candidates();
  }

  private void serve(Buffer buffer) {
    Input input = buffer.input();
    Router router = input.router;
    Packet packet = buffer.packets().peek();
    if (packet.unrevised) {
      packet.unrevised = false;
      packet.state =
          routing.reviseAtSource(
              router.number, packet.destination.node(), packet.state, at -> backlog(router, at));
      return;
    }
    Candidate taken = choose(buffer);
    buffer.packets().remove();
    if (buffer.packets().isEmpty()) router.occupied.remove(buffer);
    packet.state = taken.state();
    packet.tailReady = Math.max(packet.tailReady, now + (long) packet.bytes * input.pace);
    taken.link().lastServed = buffer.number();
    input.free = send(packet, taken.link(), taken.channel(), input.free);

    Credit credit = new Credit(input.feeder, buffer.channel(), packet.room());
    long known = input.free + input.feeder.creditDelay;
    if (known == now) apply(credit);
    else credits.computeIfAbsent(known, _ -> new ArrayList<>()).add(credit);
  }

  private static void apply(Credit credit) {
    credit.link().room[credit.channel()] += credit.bytes();
  }

  /** The bytes in a port's output buffers, and those on its cable whose credit is still due. */
  private static long backlog(Router router, int port) {
    Link output = router.outputs.get(port);
    Link cable = router.cables.get(port);
    return cable.backlog() + (output == cable ? 0 : output.backlog());
  }

  /** An escape last; otherwise the most room, then the lowest lot, then the first offered. */
  private Candidate choose(Buffer buffer) {
    boolean choiceOfPort = hasChoiceOfPort(candidates(buffer));
    return Collections.min(
        open(buffer),
        Comparator.<Candidate>comparingInt(
                way -> way.escape() ? 0 : -way.link().room[way.channel()])
            .thenComparingLong(
                way -> choiceOfPort && way.link().sender == null ? lot(buffer, way.link()) : 0));
  }

  /** The engine's draw, in which a port that has never been used wins. */
  private long lot(Buffer buffer, Link output) {
    if (output.lastServed < 0) return Long.MIN_VALUE;
    long stream = Randomness.at(1000 * now, buffer.input().router.number);
    return Randomness.at(stream, ((long) buffer.input().number << 32) | output.receiver.number);
  }

  /** Starts a packet over a link, and returns when its tail leaves. */
  private long send(Packet packet, Link link, int channel, long inputFree) {
    if (link.sender != null) {
      long stall = now - Math.max(packet.ready, Math.max(inputFree, link.free));
      usage.merge(link.sender, new Usage(1, packet.bytes, stall), Usage::plus);
    }
    long tail = Math.max(now + (long) packet.bytes * link.pace, packet.tailReady);
    link.free = tail;
    packet.ready = now + link.headDelay;
    packet.tailReady = tail + link.headDelay;
    if (link.receiver == null) {
      arrivals.set(packet.transfer, Math.max(arrivals.get(packet.transfer), packet.tailReady));
      undelivered--;
    } else {
      link.room[channel] -= packet.room();
      Buffer buffer = link.receiver.buffers.get(channel);
      buffer.packets().add(packet);
      link.receiver.router.occupied.add(buffer);
    }
    return tail;
  }

  /** Collects what the routing offers a packet, one virtual channel at a time. */
  private record Offers(
      Router at, int inputPort, int inputChannel, Packet packet, List<Candidate> candidates)
      implements Hop {
    @Override
    public int router() {
      return at.number;
    }

    @Override
    public int destination() {
      return packet.destination.node();
    }

    @Override
    public int state() {
      return packet.state;
    }

    @Override
    public void offer(int port, int firstChannel, int channels, int newState) {
      for (int channel = firstChannel; channel < firstChannel + channels; channel++) {
        candidates.add(new Candidate(at.outputs.get(port), channel, newState, false));
      }
    }

    @Override
    public void offerEscape(int port, int channel, int newState) {
      candidates.add(new Candidate(at.outputs.get(port), channel, newState, true));
    }
  }
}
