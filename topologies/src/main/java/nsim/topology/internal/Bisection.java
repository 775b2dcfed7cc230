package nsim.topology.internal;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import nsim.topology.Topology;

/**
 * The cables between two halves of a machine.
 *
 * @param cut where the machine was cut, in words
 */
public record Bisection(long cables, String cut) {
  /** Finding the least cut of any graph is NP-hard, so one with no formula gets a bound. */
  public static Bisection of(Topology topology) {
    if (topology instanceof Measurable measurable) return measurable.bisection();
    int[] withNodes =
        IntStream.range(0, topology.routers()).filter(at -> topology.nodesAt(at) > 0).toArray();
    Search search = Search.from(topology, withNodes);
    IntPredicate lower =
        router ->
            2 * topology.firstNodeAt(search.origin(router))
                    + topology.nodesAt(search.origin(router))
                <= topology.nodes();
    long cables = 0;
    for (int router = 0; router < topology.routers(); router++) {
      if (search.depths()[router] == Topology.NONE || !lower.test(router)) continue;
      for (int port = 0; port < topology.ports(router); port++) {
        int neighbour = topology.neighbour(router, port);
        if (neighbour != Topology.NONE && !lower.test(neighbour)) cables++;
      }
    }
    return new Bisection(
        cables, "between the low and high node numbers; another cut may have fewer");
  }
}
