package nsim.engine.internal.stats;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.HdrHistogram.Histogram;

/**
 * A distribution of times. The count, mean and extremes are exact, and percentiles good to three
 * digits. Merging in any order gives the same result.
 */
public final class Latencies implements Serializable {
  private static final int DIGITS = 3;
  private static final long LONGEST = Long.MAX_VALUE / 2;

  private final Histogram histogram = new Histogram(DIGITS);
  private long least = Long.MAX_VALUE;
  private long most;
  private long sum;

  /** What the sum held each time it would have overflowed. */
  private BigInteger carried = BigInteger.ZERO;

  public void add(long picos) {
    histogram.recordValue(Math.min(picos, LONGEST));
    note(picos, picos);
  }

  /** Adds so many equal times. */
  public void add(long picos, int count) {
    histogram.recordValueWithCount(Math.min(picos, LONGEST), count);
    boolean fits = picos <= Long.MAX_VALUE / count;
    if (!fits) carried = carried.add(BigInteger.valueOf(picos).multiply(BigInteger.valueOf(count)));
    note(picos, fits ? picos * count : 0);
  }

  private void note(long picos, long more) {
    least = Math.min(least, picos);
    most = Math.max(most, picos);
    if (sum + more < 0) {
      carried = total();
      sum = 0;
    }
    sum += more;
  }

  public void addAll(Latencies other) {
    histogram.add(other.histogram);
    least = Math.min(least, other.least);
    most = Math.max(most, other.most);
    carried = carried.add(other.total());
  }

  public long count() {
    return histogram.getTotalCount();
  }

  /** The mean to the nearest picosecond. Like the other figures it is 0 when there is no sample. */
  public long mean() {
    if (count() == 0) return 0;
    return new BigDecimal(total())
        .divide(BigDecimal.valueOf(count()), 0, RoundingMode.HALF_UP)
        .longValueExact();
  }

  public long percentile(double percent) {
    return percentiles(percent)[0];
  }

  /** Takes percents in rising order, and reads the histogram once for all of them. */
  public long[] percentiles(double... percents) {
    long[] times = new long[percents.length];
    if (count() == 0) return times;
    long time = Math.min(least, LONGEST);
    long reached = histogram.getCountAtValue(time);
    for (int index = 0; index < times.length; index++) {
      // The step down keeps a product that is whole on paper from being rounded up.
      double wanted = Math.nextDown(percents[index]) * count() / 100;
      while (reached < wanted && reached < count()) {
        time = histogram.nextNonEquivalentValue(time);
        reached += histogram.getCountAtValue(time);
      }
      times[index] =
          percents[index] == 0
              ? least
              : Math.clamp(histogram.highestEquivalentValue(time), least, most);
    }
    return times;
  }

  public long most() {
    return most;
  }

  private BigInteger total() {
    return carried.add(BigInteger.valueOf(sum));
  }
}
