package nsim.routing.internal.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.Topology;

/**
 * Follows every way that a routing offers, and gathers which channel can wait for which. It throws
 * an {@link AssertionError} at a bad offer.
 */
public final class RouteExplorer {
  /** One virtual channel of the cable that leaves a router by a port. */
  public record Channel(int router, int port, int number) {
    @Override
    public String toString() {
      return "router %d port %d channel %d".formatted(router, port, number);
    }
  }

  /** The hops of the shortest and the longest of some routes. */
  public record Lengths(int least, int most) {}

  /** All that a routing is told of a packet at one hop. */
  private record Visit(int router, int inputPort, int inputChannel, int destination, int state) {}

  private record Way(Channel channel, int state, boolean escape) {}

  private static final int DRAWS = 32;
  private static final int MOST_HOPS = 1000;
  private static final long BUSY = 1_000_000;

  private final Topology topology;
  private final Routing routing;
  private final int channels;
  private final Map<Visit, Lengths> explored = new HashMap<>();
  private final Map<Channel, Set<Channel>> waits = new LinkedHashMap<>();

  public RouteExplorer(Topology topology, Routing routing, int channels) {
    this.topology = topology;
    this.routing = routing;
    this.channels = channels;
  }

  /**
   * The states in which a packet can leave its first router: for some random draws, and, if the
   * routing looks at queues, with none of them busy, with each one busy, and with all but each one.
   */
  public Set<Integer> firstStates(int source, int destination) {
    SplittableRandom random = new SplittableRandom(((long) source << Integer.SIZE) | destination);
    Set<Integer> drawn = new LinkedHashSet<>();
    for (int draw = 0; draw < DRAWS; draw++) {
      int state = routing.initialState(source, destination, random.nextLong());
      checkState(state, start(source, destination, 0));
      drawn.add(state);
    }
    if (!routing.revisesAtSource()) return drawn;
    int router = topology.routerOf(source);
    Set<Integer> revised = new LinkedHashSet<>();
    for (int state : drawn) {
      for (int port = -1; port < topology.ports(router); port++) {
        int odd = port;
        revised.add(routing.reviseAtSource(router, destination, state, at -> at == odd ? BUSY : 0));
        revised.add(routing.reviseAtSource(router, destination, state, at -> at == odd ? 0 : BUSY));
      }
    }
    revised.forEach(state -> checkState(state, start(source, destination, 0)));
    return revised;
  }

  /** Follows all the routes of a packet that leaves its first router in a state. */
  public Lengths explore(int source, int destination, int state) {
    return explore(start(source, destination, state), new HashSet<>());
  }

  private Lengths explore(Visit visit, Set<Visit> behind) {
    if (hasArrived(visit)) return new Lengths(0, 0);
    if (explored.containsKey(visit)) return explored.get(visit);
    if (!behind.add(visit) || behind.size() > MOST_HOPS) {
      throw breach("can go round in circles", visit);
    }
    List<Way> ways = ways(visit);
    noteWaits(visit, ways);
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (Way way : ways) {
      Lengths rest = explore(next(visit, way), behind);
      least = Math.min(least, rest.least() + 1);
      most = Math.max(most, rest.most() + 1);
    }
    behind.remove(visit);
    explored.put(visit, new Lengths(least, most));
    return explored.get(visit);
  }

  /** The route of a packet that takes the first channel offered at each hop, which must end. */
  public List<Channel> firstRoute(int source, int destination, int state) {
    List<Channel> route = new ArrayList<>();
    for (Visit visit = start(source, destination, state); !hasArrived(visit); ) {
      Way way = ways(visit).getFirst();
      route.add(way.channel());
      visit = next(visit, way);
    }
    return route;
  }

  private Visit start(int source, int destination, int state) {
    return new Visit(topology.routerOf(source), Hop.INJECTED, 0, destination, state);
  }

  private boolean hasArrived(Visit visit) {
    return visit.router() == topology.routerOf(visit.destination());
  }

  private Visit next(Visit visit, Way way) {
    Channel channel = way.channel();
    return new Visit(
        topology.neighbour(channel.router(), channel.port()),
        topology.neighbourPort(channel.router(), channel.port()),
        channel.number(),
        visit.destination(),
        way.state());
  }

  private List<Way> ways(Visit visit) {
    Probe probe = new Probe(visit);
    Probe again = new Probe(visit);
    routing.route(probe);
    routing.route(again);
    if (probe.ways.isEmpty()) throw breach("offers no way", visit);
    if (!probe.ways.equals(again.ways)) throw breach("offers other ways when asked again", visit);
    if (routing.keepsOrder() && probe.ways.stream().map(Way::channel).distinct().count() > 1) {
      throw breach("says that it keepsOrder, but offers several channels", visit);
    }
    return probe.ways;
  }

  /**
   * Under cut-through a blocked packet holds one channel. It waits for its escapes if it has any,
   * and otherwise for all that it is offered (Duato, "A Necessary and Sufficient Condition for
   * Deadlock-Free Routing in Cut-Through and Store-and-Forward Networks").
   */
  private void noteWaits(Visit visit, List<Way> ways) {
    if (visit.inputPort() == Hop.INJECTED) return;
    Channel held =
        new Channel(
            topology.neighbour(visit.router(), visit.inputPort()),
            topology.neighbourPort(visit.router(), visit.inputPort()),
            visit.inputChannel());
    boolean hasEscape = ways.stream().anyMatch(Way::escape);
    for (Way way : ways) {
      if (way.escape() != hasEscape) continue;
      waits.computeIfAbsent(held, _ -> new LinkedHashSet<>()).add(way.channel());
    }
  }

  /** Checks that the channels of the routes explored so far cannot wait in a cycle. */
  public void checkNoCycle() {
    // Channels that wait for none that remain are struck out; those of a cycle never go.
    Set<Channel> remaining = new LinkedHashSet<>(waits.keySet());
    for (boolean shrinking = true; shrinking; ) {
      shrinking = remaining.removeIf(it -> waits.get(it).stream().noneMatch(remaining::contains));
    }
    if (remaining.isEmpty()) return;
    List<Channel> walk = new ArrayList<>();
    Channel at = remaining.iterator().next();
    while (!walk.contains(at)) {
      walk.add(at);
      at = waits.get(at).stream().filter(remaining::contains).findFirst().orElseThrow();
    }
    throw new AssertionError(
        "it can deadlock, since each of these waits for the next, and the last for the first: "
            + walk.stream()
                .skip(walk.indexOf(at))
                .map(Channel::toString)
                .collect(Collectors.joining(", ")));
  }

  private static void checkState(int state, Visit visit) {
    if (state >>> Routing.STATE_BITS != 0) {
      throw breach("gives the state " + state + ", which does not fit in STATE_BITS,", visit);
    }
  }

  private static AssertionError breach(String fault, Visit visit) {
    return new AssertionError(
        "it %s at router %d for node %d".formatted(fault, visit.router(), visit.destination()));
  }

  private final class Probe implements Hop {
    private final Visit visit;
    private final List<Way> ways = new ArrayList<>();

    Probe(Visit visit) {
      this.visit = visit;
    }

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
    public int destination() {
      return visit.destination();
    }

    @Override
    public int state() {
      return visit.state();
    }

    @Override
    public void offer(int port, int firstChannel, int count, int newState) {
      if (count < 1) throw breach("offers " + count + " channels", visit);
      for (int index = 0; index < count; index++) add(port, firstChannel + index, newState, false);
    }

    @Override
    public void offerEscape(int port, int channel, int newState) {
      add(port, channel, newState, true);
    }

    private void add(int port, int channel, int newState, boolean escape) {
      if (port < 0
          || port >= topology.ports(router())
          || topology.neighbour(router(), port) == Topology.NONE) {
        throw breach("offers port " + port + ", which has no cable,", visit);
      }
      if (channel < 0 || channel >= channels) {
        throw breach("offers channel " + channel + ", which does not exist,", visit);
      }
      checkState(newState, visit);
      ways.add(new Way(new Channel(router(), port, channel), newState, escape));
    }
  }
}
