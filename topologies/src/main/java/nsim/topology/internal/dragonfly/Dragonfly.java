package nsim.topology.internal.dragonfly;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import nsim.topology.Topology;
import nsim.topology.internal.Bisection;
import nsim.topology.internal.Distances;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Uplinks;

/**
 * Fully connected groups of fully connected routers (Kim, Dally, Scott and Abts,
 * "Technology-Driven, Highly-Scalable Dragonfly Topology"). A router's local ports come before its
 * global ones.
 */
public final class Dragonfly implements Topology, Measurable {
  private final int nodesPerRouter;
  private final int groupSize;
  private final int groups;
  private final int localPorts;
  private final int globalPorts;
  private final GlobalCables cables;

  Dragonfly(int nodesPerRouter, int groupSize, int globalPorts, int groups) {
    this.nodesPerRouter = nodesPerRouter;
    this.groupSize = groupSize;
    this.groups = groups;
    this.globalPorts = globalPorts;
    localPorts = groupSize - 1;
    cables = new GlobalCables(groups, groupSize, globalPorts);
  }

  public int groups() {
    return groups;
  }

  public int groupSize() {
    return groupSize;
  }

  public int groupOf(int router) {
    return router / groupSize;
  }

  public boolean isGlobal(int port) {
    return port >= localPorts;
  }

  /** The port to another router of the same group. */
  public int localPort(int router, int other) {
    return other > router ? other - router - 1 : other - router + localPorts;
  }

  /**
   * The first port of a shortest way with one global cable to a router of another group.
   *
   * @param spread any number from 0, which chooses among equal ways
   */
  public int portTowards(int router, int target, int spread) {
    int group = groupOf(router);
    int place = router - group * groupSize;
    int targetGroup = groupOf(target);
    int ahead = cables.ahead(group, targetGroup);
    int cable = ahead;
    if (cables.perPair() > 1) {
      cable += (groups - 1) * bestCopy(place, target - targetGroup * groupSize, ahead, spread);
    }
    int holder = cables.holder(cable);
    return holder == place ? localPorts + cable - cables.first(place) : localPort(place, holder);
  }

  /** Of the cables between two groups, one at both routers, or the first, or the second, or any. */
  private int bestCopy(int place, int targetPlace, int ahead, int spread) {
    int first = cables.firstCopy(place, ahead);
    int end = cables.firstCopy(place + 1, ahead);
    if (first == end) {
      first = 0;
      end = cables.perPair();
    }
    int back = groups - 2 - ahead;
    int firstLanding = Math.max(first, cables.firstCopy(targetPlace, back));
    int landings = Math.min(end, cables.firstCopy(targetPlace + 1, back)) - firstLanding;
    return landings > 0 ? firstLanding + spread % landings : first + spread % (end - first);
  }

  /** The hops of a shortest way that has at most one global cable. */
  public int minimalHops(int router, int target) {
    if (groupOf(router) == groupOf(target)) return router == target ? 0 : 1;
    return 1 + minimalHops(neighbour(router, portTowards(router, target, 0)), target);
  }

  /** Two global cables in a row may beat the three hops of a minimal route. */
  @Override
  public int distance(int fromRouter, int toRouter) {
    int hops = minimalHops(fromRouter, toRouter);
    for (int port = localPorts; hops == 3 && port < ports(fromRouter); port++) {
      int next = neighbour(fromRouter, port);
      if (next != NONE && minimalHops(next, toRouter) == 1) hops = 2;
    }
    return hops;
  }

  @Override
  public String kindName() {
    return "dragonfly";
  }

  @Override
  public int nodes() {
    return nodesPerRouter * routers();
  }

  @Override
  public int routers() {
    return groupSize * groups;
  }

  @Override
  public int ports(int router) {
    return localPorts + globalPorts;
  }

  @Override
  public int neighbour(int router, int port) {
    int group = groupOf(router);
    if (!isGlobal(port)) return group * groupSize + (router + port + 1) % groupSize;
    int cable = cable(router, port);
    if (cable >= cables.first(router % groupSize + 1)) return NONE;
    return cables.farGroup(group, cable) * groupSize + cables.holder(cables.farEnd(cable));
  }

  @Override
  public int neighbourPort(int router, int port) {
    if (!isGlobal(port)) return localPorts - 1 - port;
    return localPorts + cables.slot(cables.farEnd(cable(router, port)));
  }

  private int cable(int router, int port) {
    return cables.first(router % groupSize) + port - localPorts;
  }

  @Override
  public int routerOf(int node) {
    return node / nodesPerRouter;
  }

  @Override
  public int nodesAt(int router) {
    return nodesPerRouter;
  }

  @Override
  public int firstNodeAt(int router) {
    return router * nodesPerRouter;
  }

  @Override
  public int[] nodeShape() {
    return new int[] {nodesPerRouter, groupSize, groups};
  }

  @Override
  public int[] routerCoordinates(int router) {
    return new int[] {router % groupSize, groupOf(router)};
  }

  @Override
  public String dimension(int router, int port) {
    return isGlobal(port) ? "global" : "local";
  }

  @Override
  public Distances distances() {
    return Distances.search(this, groupSize);
  }

  @Override
  public List<Uplinks> uplinks() {
    return groups == 1
        ? List.of()
        : List.of(
            new Uplinks("router", nodesPerRouter, "global", cables.first(1), "to other groups"));
  }

  @Override
  public List<Bisection> bisections(int rails) {
    int units = groupSize / rails;
    if (groups == 1) {
      int half = units / 2 * rails;
      return List.of(
          new Bisection(
              "local",
              (long) half * (groupSize - half),
              "between %d routers and %d".formatted(half, groupSize - half)));
    }
    int half = groups / 2;
    List<Bisection> cuts = new ArrayList<>();
    cuts.add(
        new Bisection(
            "global",
            (long) half * (groups - half) * cables.perPair(),
            "between %d groups and %d".formatted(half, groups - half)));
    if (units % 2 == 0) {
      // Global cables tend to join a group's first routers to another's last, so these go together.
      IntPredicate atTheEnds =
          router -> (router % groupSize / rails + units / 4) % units < units / 2;
      cuts.add(Bisection.around(this, atTheEnds, "through the middle of every group"));
    }
    return cuts;
  }
}
