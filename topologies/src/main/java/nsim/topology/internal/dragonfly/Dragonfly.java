package nsim.topology.internal.dragonfly;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import nsim.topology.Topology;
import nsim.topology.internal.Bisection;
import nsim.topology.internal.Distances;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Uplinks;

/**
 * Fully connected groups of fully connected routers (Kim, Dally, Scott and Abts,
 * "Technology-Driven, Highly-Scalable Dragonfly Topology"). A group lists its global cables by how
 * many groups ahead they lead, with as many copies of that list as its ports hold, and each router
 * takes an even share in order. So all groups look alike. A router's local ports come before its
 * global ones.
 */
public final class Dragonfly implements Topology, Measurable {
  private final int nodesPerRouter;
  private final int groupSize;
  private final int groups;
  private final int localPorts;
  private final int globalPorts;
  private final int cablesPerPair;

  /** Where in the list each router's cables begin, and where the last one's end. */
  private final int[] firstCables;

  Dragonfly(int nodesPerRouter, int groupSize, int globalPorts, int groups) {
    this.nodesPerRouter = nodesPerRouter;
    this.groupSize = groupSize;
    this.groups = groups;
    this.globalPorts = globalPorts;
    localPorts = groupSize - 1;
    cablesPerPair = groups == 1 ? 0 : groupSize * globalPorts / (groups - 1);
    long cables = (long) cablesPerPair * (groups - 1);
    firstCables =
        IntStream.rangeClosed(0, groupSize)
            .map(place -> (int) Math.ceilDiv(place * cables, groupSize))
            .toArray();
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
    int ahead = targetGroup - group - 1 + (targetGroup < group ? groups : 0);
    int cable = ahead;
    if (cablesPerPair > 1) {
      cable += (groups - 1) * bestCopy(place, target - targetGroup * groupSize, ahead, spread);
    }
    int holder = holder(cable);
    return holder == place ? localPorts + cable - firstCables[place] : localPort(place, holder);
  }

  /** Of the cables between two groups, one at both routers, or the first, or the second, or any. */
  private int bestCopy(int place, int targetPlace, int ahead, int spread) {
    int first = firstCopy(place, ahead);
    int end = firstCopy(place + 1, ahead);
    if (first == end) {
      first = 0;
      end = cablesPerPair;
    }
    int back = groups - 2 - ahead;
    int firstLanding = Math.max(first, firstCopy(targetPlace, back));
    int landings = Math.min(end, firstCopy(targetPlace + 1, back)) - firstLanding;
    return landings > 0 ? firstLanding + spread % landings : first + spread % (end - first);
  }

  /** The first copy of a cable that is at this place in the group, or a later one. */
  private int firstCopy(int place, int ahead) {
    return Math.ceilDiv(firstCables[place] - ahead, groups - 1);
  }

  private int holder(int cable) {
    return (int) ((long) cable * groupSize / firstCables[groupSize]);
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
    if (cable >= firstCables[router % groupSize + 1]) return NONE;
    return (group + 1 + cable % (groups - 1)) % groups * groupSize + holder(farEnd(cable));
  }

  @Override
  public int neighbourPort(int router, int port) {
    if (!isGlobal(port)) return localPorts - 1 - port;
    int farEnd = farEnd(cable(router, port));
    return localPorts + farEnd - firstCables[holder(farEnd)];
  }

  private int cable(int router, int port) {
    return firstCables[router % groupSize] + port - localPorts;
  }

  /** The same cable's place in the other group's list. */
  private int farEnd(int cable) {
    return cable + groups - 2 - 2 * (cable % (groups - 1));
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
  public Optional<Uplinks> uplinks() {
    return groups == 1
        ? Optional.empty()
        : Optional.of(new Uplinks("router", nodesPerRouter, firstCables[1], "to other groups"));
  }

  @Override
  public List<Bisection> bisections() {
    int parts = groups == 1 ? groupSize : groups;
    int half = parts / 2;
    Bisection between =
        new Bisection(
            groups == 1 ? "local" : "global",
            (long) half * (parts - half) * Math.max(1, cablesPerPair),
            "between %d %s and %d".formatted(half, groups == 1 ? "routers" : "groups", parts - half));
    if (groups == 1 || groupSize % 2 == 1) return List.of(between);
    return List.of(
        between,
        Bisection.around(this, router -> router % groupSize < groupSize / 2, "through the middle of every group"));
  }
}
