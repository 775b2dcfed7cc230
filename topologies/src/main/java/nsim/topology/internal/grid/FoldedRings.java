package nsim.topology.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Folds a ring or a two-dimensional torus into a {@link Tofu}, with one hop between neighbours.
 *
 * <p>The first ring takes axis a, the second takes c, and the other axes are divided between them.
 * A ring goes out along a snaking path through a box of its other axes, and comes back along the
 * same path on the far side of a or c. A ring that has b can be odd, since b's three nodes are a
 * triangle. Any other odd ring closes with a step of two hops.
 */
public final class FoldedRings {
  /** One ring's place: its axis of two, and the box in which its path snakes, fastest first. */
  private record Ring(int length, int returnAxis, List<Integer> axes, List<Integer> sides) {
    boolean hasTriangle() {
      return !axes.isEmpty() && axes.getFirst() == Tofu.B;
    }

    boolean closes() {
      return length % 2 == 0 || length == 1 || hasTriangle();
    }

    int span() {
      return sides.stream().mapToInt(Integer::intValue).sum();
    }

    long volume() {
      return sides.stream().mapToLong(Integer::longValue).reduce(1, (all, side) -> all * side);
    }

    Ring with(int axis, int side) {
      List<Integer> moreAxes = new ArrayList<>(axes);
      List<Integer> moreSides = new ArrayList<>(sides);
      moreAxes.add(axis);
      moreSides.add(side);
      return new Ring(length, returnAxis, moreAxes, moreSides);
    }
  }

  /** The inner axes come first, so that a path fills a unit before it goes on to the next. */
  private static final List<Integer> SHARED_AXES = List.of(Tofu.B, Tofu.C, 0, 1, 2);

  private static final Comparator<List<Ring>> MOST_COMPACT =
      Comparator.<List<Ring>>comparingLong(
              rings -> rings.stream().filter(ring -> !ring.closes()).count())
          .thenComparingInt(rings -> rings.stream().mapToInt(Ring::span).sum())
          .thenComparingLong(
              rings -> rings.stream().mapToLong(Ring::volume).reduce(1, Math::multiplyExact));

  private final Tofu tofu;

  private FoldedRings(Tofu tofu) {
    this.tofu = tofu;
  }

  /**
   * Returns, for each of one or two rings, what each of its places adds to a node's number. It is
   * empty if the rings do not fit.
   */
  public static Optional<List<int[]>> of(Tofu tofu, int... lengths) {
    FoldedRings folding = new FoldedRings(tofu);
    List<Integer> shared = new ArrayList<>(SHARED_AXES);
    if (lengths.length == 2) shared.remove(Integer.valueOf(Tofu.C));
    return IntStream.range(0, lengths.length == 1 ? 1 : 1 << shared.size())
        .mapToObj(toSecond -> folding.divide(lengths, shared, toSecond))
        .filter(rings -> rings.size() == lengths.length)
        .min(MOST_COMPACT)
        .map(rings -> rings.stream().map(folding::offsets).toList());
  }

  /** The rings that fit, when the second gets the shared axes whose bits are set. */
  private List<Ring> divide(int[] lengths, List<Integer> shared, int toSecond) {
    List<Ring> rings = new ArrayList<>();
    for (int ring = 0; ring < lengths.length; ring++) {
      List<Integer> axes = new ArrayList<>();
      for (int bit = 0; bit < shared.size(); bit++) {
        if (((toSecond >> bit) & 1) == ring) axes.add(shared.get(bit));
      }
      Ring empty = new Ring(lengths[ring], ring == 0 ? Tofu.A : Tofu.C, List.of(), List.of());
      smallestBox(empty, axes).ifPresent(rings::add);
    }
    return rings;
  }

  /** Tries every side for the axes still to be added. A job has whole units. */
  private Optional<Ring> smallestBox(Ring ring, List<Integer> axes) {
    long stillNeeded = Math.ceilDiv(ring.length(), 2 * ring.volume());
    if (axes.isEmpty()) return stillNeeded == 1 ? Optional.of(ring) : Optional.empty();
    int axis = axes.getFirst();
    int longest = (int) Math.min(tofu.side(axis), stillNeeded);
    IntStream sides =
        axis >= Tofu.OUTER_AXES
            ? IntStream.of(tofu.side(axis))
            : IntStream.rangeClosed(axes.size() == 1 ? longest : 1, longest);
    return sides
        .mapToObj(side -> smallestBox(ring.with(axis, side), axes.subList(1, axes.size())))
        .flatMap(Optional::stream)
        .min(Comparator.comparingInt(Ring::span).thenComparingLong(Ring::volume));
  }

  private int[] offsets(Ring ring) {
    int length = ring.length();
    int[] path = IntStream.range(0, Math.ceilDiv(length, 2)).map(at -> snake(ring, at)).toArray();
    if (length == 3 && ring.hasTriangle()) return new int[] {0, snake(ring, 1), snake(ring, 2)};
    int[] loop = Arrays.copyOf(path, length);
    for (int place = path.length; place < length; place++) {
      loop[place] = path[path.length - 1 - (place - path.length)] + tofu.stride(ring.returnAxis());
    }
    // An odd ring comes back to the path's second node, so it must start there too.
    if (length % 2 == 1 && length > 1 && ring.hasTriangle()) {
      loop[0] = path[1];
      loop[1] = path[0];
    }
    return loop;
  }

  /** A place on the path that runs to and fro along each axis of the ring's box. */
  private int snake(Ring ring, int place) {
    int offset = 0;
    for (int index = 0; index < ring.axes().size(); index++) {
      int side = ring.sides().get(index);
      int along = place % side;
      place /= side;
      offset += (place % 2 == 0 ? along : side - 1 - along) * tofu.stride(ring.axes().get(index));
    }
    return offset;
  }
}
