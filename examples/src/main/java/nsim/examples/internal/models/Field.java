package nsim.examples.internal.models;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.pdes.Randomness;

/**
 * Objects that move in straight lines over a square and bounce off its sides, each at a speed of
 * its own up to the top speed. They are numbered along a {@link HilbertCurve} by where they start.
 */
final class Field {
  private final double side;
  private final double[] columns;
  private final double[] rows;
  private final double[] columnSpeeds;
  private final double[] rowSpeeds;

  Field(int objects, double side, double topSpeed, long seed) {
    this.side = side;
    // No process has this number, so this random stream is independent of theirs.
    long stream = Randomness.at(seed, -1);
    IntFunction<double[]> draws =
        which ->
            IntStream.range(0, objects)
                .mapToDouble(
                    object ->
                        (double) (Randomness.at(stream, 4L * object + which) >>> 11) * 0x1p-53)
                .toArray();
    double[] across = draws.apply(0);
    double[] along = draws.apply(1);
    double[] speeds = draws.apply(2);
    double[] headings = draws.apply(3);
    int[] order =
        HilbertCurve.order(
            objects,
            object -> (int) (across[object] * HilbertCurve.SIDE),
            object -> (int) (along[object] * HilbertCurve.SIDE));
    columns = Arrays.stream(order).mapToDouble(object -> across[object] * side).toArray();
    rows = Arrays.stream(order).mapToDouble(object -> along[object] * side).toArray();
    columnSpeeds =
        Arrays.stream(order)
            .mapToDouble(
                object ->
                    topSpeed * speeds[object] * StrictMath.cos(2 * Math.PI * headings[object]))
            .toArray();
    rowSpeeds =
        Arrays.stream(order)
            .mapToDouble(
                object ->
                    topSpeed * speeds[object] * StrictMath.sin(2 * Math.PI * headings[object]))
            .toArray();
  }

  double column(int object, long time) {
    return bounce(columns[object] + columnSpeeds[object] * (double) time);
  }

  double row(int object, long time) {
    return bounce(rows[object] + rowSpeeds[object] * (double) time);
  }

  /** The start and the velocity, for {@code objects.csv}. */
  List<String> describe(int object) {
    return Stream.of(columns, rows, columnSpeeds, rowSpeeds)
        .map(values -> BigDecimal.valueOf(values[object]).toPlainString())
        .toList();
  }

  private double bounce(double unbounded) {
    return Math.abs(unbounded - 2 * side * Math.rint(unbounded * (0.5 / side)));
  }
}
