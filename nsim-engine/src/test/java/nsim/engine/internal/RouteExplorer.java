package nsim.engine.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nsim.engine.internal.machine.Machine;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.Topology;

/** Follows every way that a routing offers, and gathers which channel can wait for which. */
final class RouteExplorer {
  /** One virtual channel of the cable that leaves a router by a port. */
  record Channel(int router, int port, int number) {}

  /** A packet in a router, with the last channel that it took of those that must have no cycle. */
  private record Visit(
      int router, int inputPort, int inputChannel, int state, int hops, Channel held) {}

  private record Way(Channel channel, int state, boolean escape) {}

  private static final Channel SOURCE = new Channel(-1, 0, 0);

  private final Machine machine;
  private final Topology topology;
  private final Map<Channel, Set<Channel>> waits = new HashMap<>();

  RouteExplorer(Machine machine) {
    this.machine = machine;
    topology = machine.topology();
  }

  /** Returns the lengths of all the routes of a packet that starts in a state. */
  Set<Integer> explore(int source, int destination, int state) {
    Set<Integer> lengths = new HashSet<>();
    Set<Visit> seen = new HashSet<>();
    Deque<Visit> open = new ArrayDeque<>();
    open.add(new Visit(topology.routerOf(source), Hop.INJECTED, 0, state, 0, SOURCE));
    while (!open.isEmpty()) {
      Visit visit = open.remove();
      if (visit.router() == topology.routerOf(destination)) {
        lengths.add(visit.hops());
      } else if (seen.add(visit)) {
        open.addAll(successors(visit, destination));
      }
    }
    return lengths;
  }

  /** Where there is an escape, only escapes count, but also across the other channels between. */
  private List<Visit> successors(Visit visit, int destination) {
    List<Way> ways = new ArrayList<>();
    machine.routing().route(new Probe(visit, destination, ways));
    require(
        !ways.isEmpty()
            && visit.hops() < 2 * topology.routers()
            && visit.state() >>> Routing.STATE_BITS == 0,
        visit);
    boolean hasEscape = ways.stream().anyMatch(Way::escape);
    List<Visit> next = new ArrayList<>();
    for (Way way : ways) {
      Channel channel = way.channel();
      int peer = topology.neighbour(visit.router(), channel.port());
      require(
          peer != Topology.NONE && channel.number() < machine.router().virtualChannels(), visit);
      boolean counts = way.escape() || !hasEscape;
      if (counts) waits.computeIfAbsent(visit.held(), _ -> new HashSet<>()).add(channel);
      next.add(
          new Visit(
              peer,
              topology.neighbourPort(visit.router(), channel.port()),
              channel.number(),
              way.state(),
              visit.hops() + 1,
              counts ? channel : visit.held()));
    }
    require(ways.size() == 1 || !machine.routing().keepsOrder(), visit);
    return next;
  }

  private static void require(boolean condition, Visit visit) {
    if (!condition) throw new AssertionError("a bad offer at " + visit);
  }

  /** Strikes out channels that wait for none that remain; a cycle never goes. */
  boolean hasCycle() {
    Set<Channel> remaining = new HashSet<>(waits.keySet());
    boolean shrinking = true;
    while (shrinking) {
      shrinking =
          remaining.removeIf(channel -> waits.get(channel).stream().noneMatch(remaining::contains));
    }
    return !remaining.isEmpty();
  }

  private record Probe(Visit visit, int destination, List<Way> ways) implements Hop {
    @Override
    public int router() {
      return visit.router();
    }

    @Override
    public int inputPort() {
      return visit.inputPort();
    }

    @Override
    public int inputChannel() {
      return visit.inputChannel();
    }

    @Override
    public int state() {
      return visit.state();
    }

    @Override
    public void offer(int port, int firstChannel, int channels, int newState) {
      for (int channel = firstChannel; channel < firstChannel + channels; channel++) {
        ways.add(new Way(new Channel(router(), port, channel), newState, false));
      }
    }

    @Override
    public void offerEscape(int port, int channel, int newState) {
      ways.add(new Way(new Channel(router(), port, channel), newState, true));
    }
  }
}
