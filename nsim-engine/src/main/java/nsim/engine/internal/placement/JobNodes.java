package nsim.engine.internal.placement;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.Machine;
import nsim.topology.Topology;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Search;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.grid.Tofu;
import org.jspecify.annotations.Nullable;

/**
 * The live nodes that a job may use, with their coordinates and the distances between them. They
 * are known by their index in this list. It keeps what it has worked out, and so serves one thread.
 */
public final class JobNodes {
  /** A table for this many routers takes 32 MB. */
  private static final int MOST_TABULATED = 4096;

  /** The cables of the two NICs. */
  private static final int END_LINKS = 2;

  private final Topology plane;
  private final int[] nodes;
  private final int[] routers;
  private final int[] routerOf;

  /** From each router to each, the links that a message crosses; 0 until that is known. */
  private final char[] @Nullable [] table;

  private final int[][] coordinates;

  public JobNodes(Machine machine, Optional<Allocation> job) {
    Fabric fabric = machine.fabric();
    Topology topology = machine.topology();
    plane = fabric.plane();
    Allocation all = job.orElseGet(() -> Allocation.whole(topology));
    int[] live =
        IntStream.range(0, all.size())
            .map(all::node)
            .filter(fabric.usable()::isAlive)
            .sorted()
            .toArray();
    routers = Arrays.stream(live).map(topology::routerOf).sorted().distinct().toArray();
    table = new char[routers.length][];
    nodes = plane instanceof Measurable ? live : inChain(live, topology);
    routerOf =
        Arrays.stream(nodes)
            .map(node -> Arrays.binarySearch(routers, topology.routerOf(node)))
            .toArray();
    Optional<int[]> box = job.flatMap(Allocation::box);
    boolean virtual =
        topology instanceof Tofu
            && (job.isEmpty() || box.filter(sides -> sides.length == Tofu.OUTER_AXES).isPresent());
    coordinates =
        byAxis(virtual ? Allocation.coordinates(topology, box) : topology::nodeCoordinates);
  }

  /** A file may list its switches in any order, so each is followed by the nearest that is left. */
  private int[] inChain(int[] live, Topology topology) {
    if (routers.length > MOST_TABULATED) return live;
    int[] position = new int[routers.length];
    Arrays.fill(position, -1);
    for (int count = 0, last = 0; count < routers.length; count++) {
      position[last] = count;
      int from = last;
      for (int next = 0; next < routers.length; next++) {
        if (position[next] < 0 && (last == from || links(from, next) < links(from, last))) {
          last = next;
        }
      }
    }
    return Arrays.stream(live)
        .boxed()
        .sorted(
            Comparator.comparingInt(
                node -> position[Arrays.binarySearch(routers, topology.routerOf(node))]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Each axis counts only the coordinates that the job has. One axis is the order of this list. */
  private int[][] byAxis(IntFunction<int[]> ofNode) {
    int[][] rows = Arrays.stream(nodes).mapToObj(ofNode).toArray(int[][]::new);
    if (rows.length == 0 || rows[0].length == 1) {
      return new int[][] {IntStream.range(0, rows.length).toArray()};
    }
    int[][] columns = new int[rows[0].length][];
    Arrays.setAll(
        columns,
        axis -> {
          int[] used = Arrays.stream(rows).mapToInt(row -> row[axis]).distinct().sorted().toArray();
          return Arrays.stream(rows)
              .mapToInt(row -> Arrays.binarySearch(used, row[axis]))
              .toArray();
        });
    return columns;
  }

  public int size() {
    return nodes.length;
  }

  /** The machine's number for a node. */
  public int node(int index) {
    return nodes[index];
  }

  public int axes() {
    return coordinates.length;
  }

  public int coordinate(int index, int axis) {
    return coordinates[axis][index];
  }

  /** Whether the axes are those of a torus or mesh. Otherwise each holds those before it. */
  public boolean isGrid() {
    return plane instanceof Grid;
  }

  /** The fewest links that a message crosses, those of its NICs included; none within a node. */
  public int distance(int one, int other) {
    return one == other ? 0 : links(routerOf[one], routerOf[other]);
  }

  private int links(int from, int to) {
    boolean hasFormula = plane instanceof Measurable;
    if (hasFormula && routers.length > MOST_TABULATED) {
      return END_LINKS + plane.distance(routers[from], routers[to]);
    }
    char[] row = table[from];
    if (row == null) {
      row = hasFormula ? new char[routers.length] : searchFrom(from);
      table[from] = row;
    }
    if (row[to] == 0) row[to] = entry(plane.distance(routers[from], routers[to]));
    return row[to];
  }

  private char[] searchFrom(int from) {
    int[] depths = Search.from(plane, routers[from]).depths();
    char[] row = new char[routers.length];
    for (int to = 0; to < row.length; to++) row[to] = entry(depths[routers[to]]);
    return row;
  }

  private static char entry(int hops) {
    return hops == Topology.NONE
        ? Character.MAX_VALUE
        : (char) Math.min(Character.MAX_VALUE, END_LINKS + hops);
  }
}
