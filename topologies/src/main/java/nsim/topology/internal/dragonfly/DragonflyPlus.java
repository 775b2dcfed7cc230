package nsim.topology.internal.dragonfly;

import java.util.ArrayList;
import java.util.List;
import nsim.topology.Topology;
import nsim.topology.internal.Bisection;
import nsim.topology.internal.Distances;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Uplinks;

/**
 * Fully connected groups, in each of which every leaf is joined to every spine (Shpiner et al.,
 * "Dragonfly+: Low Cost Topology for Scaling Datacenters"). A group's leaves are numbered before
 * its spines. Port n of a leaf leads to spine n, and port n of a spine to leaf n; a spine's global
 * ports follow.
 */
public final class DragonflyPlus implements Topology, Measurable {
  private final int nodesPerLeaf;
  private final int leaves;
  private final int spines;
  private final int groups;
  private final int globalPorts;
  private final GlobalCables cables;

  DragonflyPlus(int nodesPerLeaf, int leaves, int spines, int globalPorts, int groups) {
    this.nodesPerLeaf = nodesPerLeaf;
    this.leaves = leaves;
    this.spines = spines;
    this.groups = groups;
    this.globalPorts = globalPorts;
    cables = new GlobalCables(groups, spines, globalPorts);
  }

  public int groups() {
    return groups;
  }

  /** The leaves of one group. */
  public int leaves() {
    return leaves;
  }

  /** The spines of one group. */
  public int spines() {
    return spines;
  }

  /** The cables between groups, whose holders are the spines. */
  public GlobalCables cables() {
    return cables;
  }

  public int groupOf(int router) {
    return router / (leaves + spines);
  }

  /** A spine's number within its group. It is negative for a leaf. */
  public int spineOf(int router) {
    return router % (leaves + spines) - leaves;
  }

  /** Tells whether a spine has a cable to another group. */
  public boolean reaches(int spine, int group) {
    return cables.copiesAt(spineOf(spine), cables.ahead(groupOf(spine), group)) > 0;
  }

  @Override
  public String kindName() {
    return "dragonfly-plus";
  }

  @Override
  public int nodes() {
    return nodesPerLeaf * leaves * groups;
  }

  @Override
  public int routers() {
    return (leaves + spines) * groups;
  }

  @Override
  public int ports(int router) {
    return spineOf(router) < 0 ? spines : leaves + globalPorts;
  }

  @Override
  public int neighbour(int router, int port) {
    int spine = spineOf(router);
    if (spine < 0) return router - spine + port;
    if (port < leaves) return router - spine - leaves + port;
    if (port - leaves >= cables.heldBy(spine)) return NONE;
    int cable = cables.first(spine) + port - leaves;
    return cables.farGroup(groupOf(router), cable) * (leaves + spines)
        + leaves
        + cables.holder(cables.farEnd(cable));
  }

  @Override
  public int neighbourPort(int router, int port) {
    int spine = spineOf(router);
    if (spine < 0) return leaves + spine;
    if (port < leaves) return spine;
    return leaves + cables.slot(cables.farEnd(cables.first(spine) + port - leaves));
  }

  @Override
  public int routerOf(int node) {
    int leaf = node / nodesPerLeaf;
    return leaf + leaf / leaves * spines;
  }

  @Override
  public int nodesAt(int router) {
    return spineOf(router) < 0 ? nodesPerLeaf : 0;
  }

  @Override
  public int firstNodeAt(int router) {
    return (router - groupOf(router) * spines) * nodesPerLeaf;
  }

  /** Only between spines of different groups, where no message starts or ends, is it a search. */
  @Override
  public int distance(int fromRouter, int toRouter) {
    if (fromRouter == toRouter) return 0;
    boolean fromLeaf = spineOf(fromRouter) < 0;
    boolean toLeaf = spineOf(toRouter) < 0;
    if (groupOf(fromRouter) == groupOf(toRouter)) return fromLeaf == toLeaf ? 2 : 1;
    if (fromLeaf) return toLeaf ? 3 : distance(toRouter, fromRouter);
    if (!toLeaf) return Topology.super.distance(fromRouter, toRouter);
    if (reaches(fromRouter, groupOf(toRouter))) return 2;
    for (int port = leaves; port < ports(fromRouter); port++) {
      int next = neighbour(fromRouter, port);
      if (next != NONE && reaches(next, groupOf(toRouter))) return 3;
    }
    return 4;
  }

  @Override
  public int[] nodeShape() {
    return new int[] {nodesPerLeaf, leaves, groups};
  }

  @Override
  public int[] routerCoordinates(int router) {
    return new int[] {leaves + spineOf(router), groupOf(router)};
  }

  @Override
  public String dimension(int router, int port) {
    return spineOf(router) >= 0 && port >= leaves ? "global" : "local";
  }

  @Override
  public Distances distances() {
    return Distances.exact(
        distance(0, routerOf(nodes() - 1)),
        (2.0 * (leaves - 1) + 3.0 * leaves * (groups - 1)) / leaves / groups);
  }

  @Override
  public List<Uplinks> uplinks() {
    List<Uplinks> parts = new ArrayList<>();
    if (leaves * groups > 1) parts.add(new Uplinks("leaf", nodesPerLeaf, "local", spines, "up"));
    if (groups > 1) {
      parts.add(
          new Uplinks(
              "group",
              (long) nodesPerLeaf * leaves,
              "global",
              cables.first(spines),
              "to other groups"));
    }
    return parts;
  }

  @Override
  public List<Integer> routersByLevel() {
    return List.of(leaves * groups, spines * groups);
  }

  /** Where global cables are plentiful, it is cheaper to cut half the leaves from their spines. */
  @Override
  public List<Bisection> bisections(int rails) {
    int half = groups / 2;
    long global = (long) half * (groups - half) * cables.perPair();
    int halfLeaves = leaves * groups / rails / 2 * rails;
    long local = (long) halfLeaves * spines;
    Bisection aboveLeaves =
        new Bisection(
            "local", local, "above %d of the %d leaves".formatted(halfLeaves, leaves * groups));
    if (groups == 1) return List.of(aboveLeaves);
    return List.of(
        new Bisection("global", global, "between %d groups and %d".formatted(half, groups - half)),
        aboveLeaves);
  }
}
