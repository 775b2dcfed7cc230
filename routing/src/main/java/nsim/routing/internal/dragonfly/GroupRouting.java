package nsim.routing.internal.dragonfly;

import java.util.stream.IntStream;
import nsim.routing.Congestion;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.internal.dragonfly.Dragonfly;

/**
 * Minimal, Valiant and UGAL routing, after Kim, Dally, Scott and Abts. A packet's class of channels
 * is the number of global cables behind it, so no cycle can form. The state is that number, and
 * above it the group that is still to be visited, plus one.
 */
final class GroupRouting implements Routing {
  private static final int VIA_SHIFT = 2;
  private static final int CROSSED = (1 << VIA_SHIFT) - 1;

  private final Dragonfly dragonfly;
  private final Detour detour;

  /** Where each class's channels begin. Global cables have one class fewer. */
  private final int[] localClasses;

  private final int[] globalClasses;

  GroupRouting(Dragonfly dragonfly, int channels, Detour detour) {
    this.dragonfly = dragonfly;
    this.detour = detour;
    localClasses = deal(channels, detour.globalHops(dragonfly) + 1);
    globalClasses = deal(channels, Math.max(1, detour.globalHops(dragonfly)));
  }

  private static int[] deal(int channels, int classes) {
    return IntStream.rangeClosed(0, classes)
        .map(at -> Math.ceilDiv(at * channels, classes))
        .toArray();
  }

  @Override
  public int initialState(int sourceNode, int destinationNode, long random) {
    if (detour == Detour.NEVER) return 0;
    int from = dragonfly.groupOf(dragonfly.routerOf(sourceNode));
    int to = dragonfly.groupOf(dragonfly.routerOf(destinationNode));
    if (from == to) return 0;
    int via = (int) Math.unsignedMultiplyHigh(random, dragonfly.groups() - 2L);
    if (via >= Math.min(from, to)) via++;
    if (via >= Math.max(from, to)) via++;
    return (via + 1) << VIA_SHIFT;
  }

  @Override
  public void route(Hop hop) {
    int crossed = hop.state() & CROSSED;
    int port = port(hop.router(), hop.destination(), hop.state());
    boolean global = dragonfly.isGlobal(port);
    int[] classes = global ? globalClasses : localClasses;
    hop.offer(
        port,
        classes[crossed],
        classes[crossed + 1] - classes[crossed],
        global ? crossed + 1 : hop.state());
  }

  private int port(int router, int destination, int state) {
    int target = dragonfly.routerOf(destination);
    int via = (state >> VIA_SHIFT) - 1;
    if (via >= 0) {
      // Aiming at the target's place in that group spreads packets over the cables to it.
      target += (via - dragonfly.groupOf(target)) * dragonfly.groupSize();
    } else if (dragonfly.groupOf(router) == dragonfly.groupOf(target)) {
      return dragonfly.localPort(router, target);
    }
    return dragonfly.portTowards(router, target, router + destination);
  }

  @Override
  public boolean revisesAtSource() {
    return detour == Detour.WHEN_BUSY;
  }

  /** Keeps the detour only if its first port's backlog, times its hops, is the smaller. */
  @Override
  public int reviseAtSource(int router, int destinationNode, int state, Congestion congestion) {
    if (state == 0) return 0;
    int target = dragonfly.routerOf(destinationNode);
    long direct = congestion.backlog(port(router, destinationNode, 0));
    if (direct == 0) return 0;
    long around = congestion.backlog(port(router, destinationNode, state));
    if (direct <= around) return 0;
    int hops = 0;
    int at = router;
    for (; dragonfly.groupOf(at) == dragonfly.groupOf(router); hops++) {
      at = dragonfly.neighbour(at, port(at, destinationNode, state));
    }
    hops += dragonfly.minimalHops(at, target);
    return direct * dragonfly.minimalHops(router, target) > around * hops ? state : 0;
  }
}
