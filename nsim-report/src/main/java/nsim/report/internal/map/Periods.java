package nsim.report.internal.map;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import nsim.io.internal.read.result.ResultTable;

/** A run's time cut into equal periods of nanoseconds, of which the last may be shorter. */
public record Periods(double width, double end) {
  /** Times are exact to a picosecond; less than this is the error of division. */
  private static final double SLACK = 1e-7;

  /** The periods of a timeline file, if it exists and covers any time. */
  public static Optional<Periods> of(Path file) {
    if (!Files.exists(file)) return Optional.empty();
    double[] most = new double[2];
    ResultTable.forEach(
        file,
        "start_ns",
        row -> {
          most[0] = Math.max(most[0], row.number("end_ns") - row.number("start_ns"));
          most[1] = Math.max(most[1], row.number("end_ns"));
        });
    return most[0] > 0 && most[1] > 0
        ? Optional.of(new Periods(most[0], most[1]))
        : Optional.empty();
  }

  public int count() {
    return (int) Math.max(1, Math.ceil(end / width - SLACK));
  }

  /** Joins neighbours until there are at most so many. */
  public Periods atMost(int most) {
    return new Periods(width * Math.ceilDiv(count(), most), end);
  }

  public double start(int period) {
    return Math.min(end, period * width);
  }

  /** The period that holds a span of time. */
  public int around(double from, double to) {
    return Math.clamp((long) ((from + to) / 2 / width), 0, count() - 1);
  }

  /** The share of its period that a span takes. */
  public double share(double from, double to) {
    int period = around(from, to);
    return (to - from) / (start(period + 1) - start(period));
  }
}
