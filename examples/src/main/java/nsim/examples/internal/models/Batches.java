package nsim.examples.internal.models;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * Estimates means and their confidence intervals by the method of batch means, with 20 equal
 * batches of time after a warm-up. Any thread may add. The sums are whole numbers, so the order of
 * adding does not change them.
 */
final class Batches {
  private static final int COUNT = 20;

  /** The 97.5th percentile of Student's t with 19 degrees of freedom. */
  private static final double STUDENT = 2.093;

  private final long from;
  private final long span;
  private final LongAdder[] sums;

  /** Takes the first and last times to measure, and the number of things to sum. */
  Batches(long from, long last, int measures) {
    this.from = from;
    span = Math.max(0, last + 1 - from);
    sums = Stream.generate(LongAdder::new).limit((long) measures * COUNT).toArray(LongAdder[]::new);
  }

  boolean covers(long time) {
    return time >= from;
  }

  long span() {
    return span;
  }

  void add(int measure, long time, long amount) {
    sums[measure * COUNT + (int) ((time - from) * COUNT / span)].add(amount);
  }

  double[] of(int measure) {
    return Arrays.stream(sums, measure * COUNT, (measure + 1) * COUNT)
        .mapToDouble(LongAdder::doubleValue)
        .toArray();
  }

  /** The length of each batch, times a factor. */
  double[] lengths(double factor) {
    double[] lengths = new double[COUNT];
    Arrays.fill(lengths, factor * (double) span / COUNT);
    return lengths;
  }

  /** Adds a column for the ratio of two sums, and one for the half-width of its 95% interval. */
  static void estimate(Map<String, String> results, String name, double[] above, double[] below) {
    double divisor = Arrays.stream(below).sum();
    double ratio = Arrays.stream(above).sum() / divisor;
    double squares = 0;
    for (int batch = 0; batch < COUNT; batch++) {
      double residual = above[batch] - ratio * below[batch];
      squares += residual * residual;
    }
    results.put(name, Numbers.cell(ratio));
    results.put(
        name + "_ci95", Numbers.cell(STUDENT * Math.sqrt(squares / (COUNT - 1) * COUNT) / divisor));
  }
}
