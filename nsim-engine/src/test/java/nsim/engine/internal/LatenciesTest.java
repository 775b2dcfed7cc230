package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsim.engine.internal.stats.Latencies;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class LatenciesTest {
  @Test
  void percentilesInOnePassAreThoseThatTheLibraryFindsOneByOne() {
    SplittableRandom random = new SplittableRandom(1);
    double[] percents = IntStream.rangeClosed(1, 200).mapToDouble(half -> half / 2.0).toArray();
    for (int trial = 0; trial < 60; trial++) {
      long[] times =
          random.longs(1 + trial * 25 % 401, 0, Long.MAX_VALUE >> trial).sorted().toArray();
      Latencies latencies = new Latencies();
      Histogram histogram = new Histogram(3);
      for (long time : times) {
        latencies.add(time);
        histogram.recordValue(Math.min(time, Long.MAX_VALUE / 2));
      }
      assertThat(latencies.percentiles(percents))
          .containsExactly(
              Arrays.stream(percents)
                  .mapToLong(
                      percent ->
                          Math.clamp(
                              histogram.getValueAtPercentile(percent),
                              times[0],
                              times[times.length - 1]))
                  .toArray());
    }
  }
}
