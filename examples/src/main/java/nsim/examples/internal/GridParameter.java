package nsim.examples.internal;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nsim.mgen.Cartesian;
import nsim.mgen.Mgen;

/** The {@code grid} parameter of the programs that lay their ranks out in a grid. */
final class GridParameter {
  private static final String AUTO = "auto";

  static final Bundled.Parameter LISTED =
      new Bundled.Parameter(
          "grid",
          AUTO,
          "ranks along each axis, first fastest; auto: the job's shape if it fits, else"
              + " balanced");

  private GridParameter() {}

  static boolean isGiven(Mgen mgen) {
    return !mgen.parameters().text("grid", AUTO).equalsIgnoreCase(AUTO);
  }

  /**
   * Makes the ranks' grid. Nodes are numbered with the first axis fastest and MPI's grids with the
   * last, so the sides are reversed to make the grid lie along the machine.
   */
  static Cartesian read(Mgen mgen, int axes, boolean periodic) {
    int[] sides =
        isGiven(mgen)
            ? mgen.parameters().shape("grid")
            : mgen.shared("grid", () -> fitting(mgen, axes));
    if (!holdsAll(mgen, sides, axes)) {
      throw mgen.parameters()
          .refuse("grid", "give " + axes + " sides that multiply to the " + mgen.size() + " ranks");
    }
    if (!isGiven(mgen) && mgen.rank() == 0) {
      mgen.record(
          "grid",
          Arrays.stream(sides).mapToObj(Integer::toString).collect(Collectors.joining("x")));
    }
    boolean[] joined = new boolean[axes];
    Arrays.fill(joined, periodic);
    return mgen.cartesian(
        IntStream.range(0, axes).map(axis -> sides[axes - 1 - axis]).toArray(), joined);
  }

  /**
   * The number of axes that the grid should have. It is that of the {@code grid} parameter, or else
   * that of the job's shape if the machine has a different number, or else 3.
   */
  static int impliedAxes(Mgen mgen) {
    if (isGiven(mgen)) return mgen.parameters().shape("grid").length;
    int jobAxes = mgen.jobShape().length;
    return jobAxes == mgen.nodeShape().length ? 3 : jobAxes;
  }

  /**
   * Chooses the grid's sides. In a job with a shape of its own, the ranks of one node lie along the
   * first axis.
   */
  private static int[] fitting(Mgen mgen, int axes) {
    int[] sides = mgen.jobShape();
    if (!Arrays.equals(sides, mgen.nodeShape())) {
      sides[0] *= mgen.size() / Arrays.stream(sides).reduce(1, Math::multiplyExact);
    }
    return holdsAll(mgen, sides, axes) ? sides : Cartesian.balancedShape(mgen.size(), axes);
  }

  private static boolean holdsAll(Mgen mgen, int[] sides, int axes) {
    double points = 1;
    for (int side : sides) points *= side;
    return sides.length == axes && points == mgen.size();
  }
}
