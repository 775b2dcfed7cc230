package nsim.engine.internal.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsim.engine.pdes.Randomness;

/**
 * Lays a grid of ranks on a job's nodes. Each side of the grid is a product of primes, and each of
 * those is given to the inside of a node or to one axis of the job. That cuts the grid into equal
 * tiles at every level, and folds it where its shape is not the job's. Coordinates are split and
 * joined by the reflected Gray code, so neighbours stay neighbours across a fold.
 */
public final class Tiling {
  private static final int NONE = -1;
  private static final int STARTS = 24;
  private static final int MOVES_A_FACTOR = 16;
  private static final int LINES = 4;

  /** The search looks at no more pairs of neighbours than this. */
  private static final long MOST_PAIRS = 4_000_000;

  private record Factor(int axis, int prime) {}

  /** A way to tile: how much of each axis of the grid lies along each of the job's. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Way(int[][] shares, double cost, int crossing) {}

  private static final Comparator<Way> BEST_FIRST =
      Comparator.comparingDouble(Way::cost).thenComparingInt(Way::crossing);

  private final JobNodes nodes;
  private final int[] sides;
  private final double[][] weights;
  private final List<Factor> factors = new ArrayList<>();

  /** The ranks of a node, and then the sides of a box round the job's nodes. */
  private final int[] box;

  private final int[] nodeAt;
  private final Map<String, Way> tried = new LinkedHashMap<>();
  private final SplittableRandom random = new SplittableRandom(1);

  private Tiling(JobNodes nodes, int perNode, boolean asList, int[] sides, double[][] weights) {
    this.nodes = nodes;
    this.sides = sides;
    this.weights = weights;
    for (int axis = 0; axis < sides.length; axis++) {
      for (int prime = 2, rest = sides[axis]; rest > 1; prime++) {
        for (; rest % prime == 0; rest /= prime) factors.add(new Factor(axis, prime));
      }
    }
    factors.sort(Comparator.comparingInt(Factor::prime).reversed());
    int[] shape = asList ? new int[] {nodes.size()} : shape(nodes);
    box = IntStream.concat(IntStream.of(perNode), Arrays.stream(shape)).toArray();
    nodeAt = new int[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
    Arrays.fill(nodeAt, NONE);
    for (int node = 0; node < nodes.size(); node++) {
      nodeAt[asList || nodes.axes() == 1 ? node : placeInBox(node, shape)] = node;
    }
  }

  /**
   * The best few tilings by bytes times distance, each as the index of the node of every cell.
   * There are none if the grid cannot be cut into equal tiles that fit.
   *
   * @param sides the grid's, whose cells count with the first axis fastest
   * @param weights for each axis, the traffic between each coordinate and the next, round the axis
   */
  public static List<int[]> best(
      JobNodes nodes, int perNode, int[] sides, double[][] weights, int most) {
    List<int[]> inBox =
        new Tiling(nodes, perNode, /* asList= */ false, sides, weights).search(most);
    return inBox.isEmpty()
        ? new Tiling(nodes, perNode, /* asList= */ true, sides, weights).search(most)
        : inBox;
  }

  /** A list of nodes, such as a tree's, has a level wherever the next node is further than ever. */
  private static int[] shape(JobNodes nodes) {
    if (nodes.axes() > 1) {
      return IntStream.range(0, nodes.axes())
          .map(
              axis ->
                  1
                      + IntStream.range(0, nodes.size())
                          .map(node -> nodes.coordinate(node, axis))
                          .max()
                          .orElse(0))
          .toArray();
    }
    IntStream.Builder levels = IntStream.builder();
    int unit = 1;
    for (int node = 2; node < nodes.size(); node++) {
      if (node % unit == 0 && nodes.distance(node - 1, node) > nodes.distance(unit - 1, unit)) {
        levels.add(node / unit);
        unit = node;
      }
    }
    return levels.add(Math.ceilDiv(nodes.size(), unit)).build().toArray();
  }

  private int placeInBox(int node, int[] shape) {
    int place = 0;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      place = place * shape[axis] + nodes.coordinate(node, axis);
    }
    return place;
  }

  private List<int[]> search(int most) {
    for (int start = 0; start < STARTS && hasTime(); start++) draw().ifPresent(this::descend);
    Set<Double> costs = new HashSet<>();
    int cells = Arrays.stream(sides).reduce(1, Math::multiplyExact);
    return tried.values().stream()
        .filter(way -> Double.isFinite(way.cost()))
        .sorted(BEST_FIRST)
        .filter(way -> costs.add(way.cost()))
        .map(way -> IntStream.range(0, cells).map(cell -> nodeOf(cell, way.shares())).toArray())
        .filter(map -> Arrays.stream(map).noneMatch(node -> node == NONE))
        .limit(most)
        .toList();
  }

  private boolean hasTime() {
    return (long) tried.size() * LINES * Arrays.stream(sides).sum() < MOST_PAIRS;
  }

  /** Gives each factor to an axis that has room, and if it can to one whose room it divides. */
  private Optional<int[]> draw() {
    int[] room = box.clone();
    int[] along = new int[factors.size()];
    for (int index = 0; index < along.length; index++) {
      int prime = factors.get(index).prime();
      int[] open =
          IntStream.range(0, room.length).filter(axis -> room[axis] % prime == 0).toArray();
      if (open.length == 0) {
        open = IntStream.range(0, room.length).filter(axis -> room[axis] > prime).toArray();
      }
      if (open.length == 0) return Optional.empty();
      along[index] = open[random.nextInt(open.length)];
      room[along[index]] /= prime;
    }
    return Optional.of(along);
  }

  /** Moves one factor or swaps two, wherever that does no harm. */
  private void descend(int[] along) {
    Way way = way(along);
    for (int move = 0; move < MOVES_A_FACTOR * along.length && hasTime(); move++) {
      int[] changed = along.clone();
      int one = random.nextInt(along.length);
      int other = random.nextInt(along.length);
      changed[other] = along[one];
      changed[one] = move % 3 == 0 ? random.nextInt(box.length) : along[other];
      Way next = way(changed);
      if (Double.isFinite(next.cost()) && next.cost() <= way.cost()) {
        way = next;
        along = changed;
      }
    }
  }

  private Way way(int[] along) {
    int[][] shares = new int[sides.length][box.length];
    for (int[] row : shares) Arrays.fill(row, 1);
    int[] room = box.clone();
    int crossing = 0;
    for (int index = 0; index < along.length; index++) {
      Factor factor = factors.get(index);
      shares[factor.axis()][along[index]] *= factor.prime();
      room[along[index]] /= factor.prime();
      crossing += Math.abs(along[index] - 1 - factor.axis());
    }
    Way unfit = new Way(shares, Double.POSITIVE_INFINITY, crossing);
    if (Arrays.stream(room).anyMatch(left -> left == 0)) return unfit;
    return tried.computeIfAbsent(
        Arrays.deepToString(shares), _ -> new Way(shares, cost(shares), unfit.crossing()));
  }

  /** A tiling is regular, so a few lines along each axis stand for all. */
  private double cost(int[][] shares) {
    int cells = Arrays.stream(sides).reduce(1, Math::multiplyExact);
    double cost = 0;
    for (int line = 0; line < LINES; line++) {
      int through = line == 0 ? cells - 1 : Math.floorMod(Randomness.at(0, line), cells);
      for (int axis = 0, stride = 1; axis < sides.length; stride *= sides[axis++]) {
        int first = through - through / stride % sides[axis] * stride;
        int here = nodeOf(first, shares);
        for (int at = 0; at < sides[axis]; at++) {
          int next = nodeOf(first + (at + 1) % sides[axis] * stride, shares);
          if (here == NONE || next == NONE) return Double.POSITIVE_INFINITY;
          cost += weights[axis][at] * nodes.distance(here, next);
          here = next;
        }
      }
    }
    return cost;
  }

  private int nodeOf(int cell, int[][] shares) {
    int[] rest = new int[sides.length];
    for (int axis = 0; axis < sides.length; cell /= sides[axis++]) {
      rest[axis] = cell % sides[axis] / shares[axis][0];
    }
    int place = 0;
    for (int along = 1, stride = 1; along < box.length; stride *= box[along++]) {
      int coordinate = 0;
      for (int axis = sides.length - 1; axis >= 0; axis--) {
        int share = shares[axis][along];
        if (share == 1) continue;
        int digit = reflected(rest[axis] % share, share, rest[axis] / share);
        rest[axis] /= share;
        coordinate = coordinate * share + reflected(digit, share, coordinate);
      }
      place += coordinate * stride;
    }
    return nodeAt[place];
  }

  private static int reflected(int digit, int radix, int above) {
    return above % 2 == 0 ? digit : radix - 1 - digit;
  }
}
