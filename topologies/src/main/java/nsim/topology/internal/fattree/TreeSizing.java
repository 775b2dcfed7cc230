package nsim.topology.internal.fattree;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.internal.rails.RailedKind;

/** Works out the levels of one {@link FatTree}, and refuses sizes that cannot be built. */
final class TreeSizing {
  private static final int MOST_LEVELS = 24;
  private static final String RADIX = "radix";
  private static final String LEVELS = "levels";
  private static final String TAPER = "oversubscription";
  private static final String DOWN_PORTS = "down-ports";
  private static final String PARALLEL = "parallel-links";

  /** So that a ratio such as 5:3, which no double holds, still divides the ports exactly. */
  private static final double ROUNDING = 1e-9;

  /** How the ports of a switch below the top are divided. */
  private record Ports(int down, int up) {}

  private final Settings settings;
  private final int radix;
  private final int nodes;

  /** From the leaves up. Levels beyond these have half their ports each way. */
  private final List<Ports> ports = new ArrayList<>();

  /** The leaves' ports that have a cable, and those of the units that are full. */
  private int cabled;

  private int inFullUnits;

  TreeSizing(Settings settings) {
    this.settings = settings;
    radix = settings.integer(RADIX, 2);
    nodes = settings.integer("nodes", 1);
    if (nodes > Topology.MOST_NODES) {
      throw settings.refuse("nodes", "the limit is " + Topology.MOST_NODES);
    }
    double[] ratios = settings.numbers(TAPER, 1);
    double[] down = settings.has(DOWN_PORTS) ? settings.numbers(DOWN_PORTS) : new double[0];
    for (int level = 0; level < Math.max(ratios.length, down.length); level++) {
      double ratio = level < ratios.length ? ratios[level] : 1;
      if (ratio < 1 || ratio > radix - 1) {
        throw settings.refuse(
            TAPER,
            "a %s of %d ports can have from 1 (full bisection) to %d %s for each up port"
                .formatted(
                    level == 0 ? "leaf" : "switch",
                    radix,
                    radix - 1,
                    level == 0 ? "nodes" : "ports down"));
      }
      int up = (int) (radix / (1 + ratio) + ROUNDING);
      Ports most = new Ports((int) (up * ratio + ROUNDING), up);
      ports.add(level < down.length ? fewer(down[level], ratio, most) : most);
    }
  }

  private Ports fewer(double down, double ratio, Ports most) {
    int up = (int) (down / ratio + ROUNDING);
    if (down != Math.rint(down) || up < 1 || down + up > radix) {
      throw settings.refuse(
          DOWN_PORTS,
          "at this taper, a switch of %d ports can have a whole number from %d to %d down"
              .formatted(radix, (int) Math.ceil(ratio - ROUNDING), most.down()));
    }
    return new Ports((int) down, up);
  }

  private Ports at(int level) {
    return level < ports.size() ? ports.get(level) : new Ports(radix / 2, radix / 2);
  }

  /** A node takes one port of its leaf, however many NICs it has. */
  FatTree plain() {
    cabled = nodes;
    inFullUnits = nodes;
    return build(nodes, 1, /* railed= */ false);
  }

  /** Each NIC takes a port, and each unit of nodes has a leaf for each rail. */
  RailedKind.Railed railed(int rails, int nicsPerRail) {
    Ports leaf = at(0);
    if (leaf.down() < nicsPerRail) {
      throw settings.refuse(
          RADIX,
          "a leaf has %d ports down, and one node needs %d on each rail; give a radix of at least %d, or more rails"
              .formatted(
                  leaf.down(),
                  nicsPerRail,
                  Math.ceilDiv(nicsPerRail * (leaf.down() + leaf.up()), leaf.down())));
    }
    int unitNodes = Math.min(nodes, leaf.down() / nicsPerRail);
    ports.set(0, new Ports(unitNodes * nicsPerRail, leaf.up()));
    long places = rails == 1 ? nodes : (long) Math.ceilDiv(nodes, unitNodes) * unitNodes;
    long endpoints = places * rails * nicsPerRail;
    if (endpoints > Topology.MOST_NODES) {
      throw settings.refuse(
          "nodes", "with rails, the limit is " + Topology.MOST_NODES + " NICs on a plane");
    }
    cabled = nodes * rails * nicsPerRail;
    inFullUnits = (nodes - nodes % unitNodes) * rails * nicsPerRail;
    return new RailedKind.Railed(
        build((int) endpoints, rails == 1 ? 1 : 2, /* railed= */ true), nodes, unitNodes);
  }

  private FatTree build(int endpoints, int leastLevels, boolean railed) {
    // A list that names a level above the leaves asks for switches above that level.
    int least = Math.max(leastLevels, ports.size() > 1 ? ports.size() + 1 : 1);
    String needs = railed ? nodes + " nodes' " + endpoints + " NIC cables" : nodes + " nodes";
    int fewest = least;
    while (capacity(fewest) < endpoints) {
      if (++fewest > MOST_LEVELS) {
        throw settings.refuse(
            RADIX, "switches of %d ports cannot join %s; give at least 4".formatted(radix, needs));
      }
    }
    int levels = settings.integer(LEVELS, 1, fewest);
    if (levels < least) {
      throw settings.refuse(
          LEVELS,
          (ports.size() > 1
                  ? "the lists of ports and ratios describe "
                      + ports.size()
                      + " levels below the top"
                  : "the rails meet above the leaves")
              + "; give at least "
              + fewest
              + " levels");
    }
    if (levels < fewest) {
      throw settings.refuse(
          LEVELS,
          "with radix %d and levels %d a tree holds at most %d %s; %s need %d levels, or a larger radix"
              .formatted(
                  radix, levels, capacity(levels), railed ? "NICs" : "nodes", needs, fewest));
    }
    if (levels > MOST_LEVELS) throw settings.refuse(LEVELS, "the limit is " + MOST_LEVELS);
    return levels(endpoints, levels, railed);
  }

  private long capacity(int levels) {
    double capacity = radix;
    for (int level = 0; level < levels - 1; level++) capacity *= at(level).down();
    return (long) capacity;
  }

  private FatTree levels(int endpoints, int count, boolean railed) {
    List<Level> levels = new ArrayList<>();
    long first = 0;
    long width = 1;
    long childNodes = 1;
    int below = endpoints;
    int parallel = 1;
    for (int level = 0; level < count; level++) {
      boolean top = level == count - 1;
      int children = top ? below : Math.min(below, at(level).down());
      int parents = top ? 0 : at(level).up();
      int subtrees = Math.ceilDiv(below, children);
      if (top && (railed || settings.has(PARALLEL))) {
        parallel = parallelLinks(level == 0 ? 1 : at(level - 1).up(), children);
        width /= parallel;
      }
      if (width > Topology.MOST_NODES || first + subtrees * width > Topology.MOST_NODES) {
        throw settings.refuse(
            settings.has(LEVELS) ? LEVELS : RADIX,
            "the tree would have over %d switches; give fewer levels or a larger radix"
                .formatted(Topology.MOST_NODES));
      }
      levels.add(
          new Level((int) first, subtrees, children, parents, (int) width, (int) childNodes));
      first += subtrees * width;
      width *= parents;
      childNodes *= children;
      below = subtrees;
    }
    return new FatTree(endpoints, levels, parallel, cabled, inFullUnits);
  }

  /** By default, as many as fill the top switches, so that there are the fewest of those. */
  private int parallelLinks(int upPorts, int children) {
    List<Integer> possible =
        IntStream.rangeClosed(1, Math.min(upPorts, radix / children))
            .filter(cables -> upPorts % cables == 0)
            .boxed()
            .toList();
    int cables = settings.integer(PARALLEL, 1, possible.getLast());
    if (!possible.contains(cables)) {
      throw settings.refuse(
          PARALLEL,
          "the cables must divide the %d up ports below the top, and fit a top switch of %d ports with %d children; give one of %s"
              .formatted(upPorts, radix, children, possible));
    }
    return cables;
  }
}
