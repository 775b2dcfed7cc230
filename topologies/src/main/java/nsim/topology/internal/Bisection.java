package nsim.topology.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import nsim.topology.Topology;

/**
 * One way of cutting a machine into two halves.
 *
 * @param cables how many of each class of link it cuts
 * @param cut where it is, in words
 */
public record Bisection(Map<String, Long> cables, String cut) {
  public Bisection(String linkClass, long cables, String cut) {
    this(Map.of(linkClass, cables), cut);
  }

  public long allCables() {
    return cables.values().stream().mapToLong(Long::longValue).sum();
  }

  /**
   * The cuts of which one has the least bandwidth, whatever each class's rate. Finding the least
   * cut of any graph is NP-hard, so one with no formula gets a single cut, as a bound.
   */
  public static List<Bisection> candidates(Topology topology, int rails) {
    if (topology instanceof Measurable measurable) return measurable.bisections(rails);
    int[] withNodes =
        IntStream.range(0, topology.routers()).filter(at -> topology.nodesAt(at) > 0).toArray();
    Search search = Search.from(topology, withNodes);
    IntPredicate lower =
        router ->
            search.depths()[router] != Topology.NONE
                && 2 * topology.firstNodeAt(search.origin(router))
                        + topology.nodesAt(search.origin(router))
                    <= topology.nodes();
    return List.of(
        around(
            topology, lower, "between the low and high node numbers; another cut may have fewer"));
  }

  /** The cut between some routers and all the others. */
  public static Bisection around(Topology topology, IntPredicate inside, String cut) {
    Map<String, Long> cables = new TreeMap<>();
    for (int router = 0; router < topology.routers(); router++) {
      if (!inside.test(router)) continue;
      for (int port = 0; port < topology.ports(router); port++) {
        int neighbour = topology.neighbour(router, port);
        if (neighbour != Topology.NONE && !inside.test(neighbour)) {
          cables.merge(topology.dimension(router, port), 1L, Long::sum);
        }
      }
    }
    return new Bisection(cables, cut);
  }
}
