package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueueingTest extends ProductTest {
  private Nsim.Result queueing(String options) {
    return nsim.withResults(List.of("model", "queueing", "--threads", "1"), options);
  }

  private List<Nsim.Result> tenSeeds(String options) {
    return IntStream.rangeClosed(1, 10)
        .mapToObj(seed -> queueing(options + " --seed " + seed).expect(0))
        .toList();
  }

  /** True 95% intervals miss three times or more in ten with a chance of 1%. */
  private static void assertWithinInterval(
      List<Nsim.Result> results, String column, double expected) {
    int covering = 0;
    for (Nsim.Result result : results) {
      double halfWidth = result.number("model.csv", column + "_ci95");
      assertThat(halfWidth).as(column).isLessThan(0.1 * expected);
      if (Math.abs(result.number("model.csv", column) - expected) <= halfWidth) covering++;
    }
    assertThat(covering).as(column).isGreaterThanOrEqualTo(8);
  }

  @Test
  void anOpenNetworkHasJacksonsMeans() {
    List<Nsim.Result> results =
        tenSeeds("shape=6x5 load=0.6 leave=0.5 service=100 transit=30 crossing=0.3 end=300000");
    // Each station is an M/M/1 queue, and a job makes two visits and one move on average.
    assertWithinInterval(results, "utilization", 0.6);
    assertWithinInterval(results, "mean_jobs", 0.6 / 0.4);
    assertWithinInterval(results, "mean_response", 100 / 0.4);
    assertWithinInterval(results, "mean_sojourn", 2 * 100 / 0.4 + 30);
  }

  @Test
  void aClosedNetworkAgreesWithMeanValueAnalysis() {
    List<Nsim.Result> results =
        tenSeeds("shape=3x3 network=closed jobs=2 service=100 transit=50 end=500000");
    // Reiser and Lavenberg's recursion, for nine like stations and a delay after each.
    double response = 0;
    double throughput = 0;
    for (int jobs = 1; jobs <= 18; jobs++) {
      response = 100 * (1 + throughput * response);
      throughput = jobs / (9 * (response + 50));
    }
    assertWithinInterval(results, "utilization", 100 * throughput);
    assertWithinInterval(results, "mean_response", response);
  }

  @Test
  void aHotDistrictWorksFasterUntilTheRegionMovesOn() {
    // The region starts on the right, and covers the left for the middle half of a lap.
    String town = "shape=8x4 crossing=0 heat=5 hot-radius=2 service=100 warm-up=0 end=400000 ";
    assertThat(rightOverLeft(queueing(town + "lap=0"))).isCloseTo(5, withinPercentage(5));
    assertThat(rightOverLeft(queueing(town + "lap=100000"))).isCloseTo(1, withinPercentage(5));
    assertThat(rightOverLeft(queueing(town + "lap=64"))).isCloseTo(1, withinPercentage(5));
  }

  private static double rightOverLeft(Nsim.Result result) {
    double[] visits = new double[2];
    for (Map<String, String> row : result.expect(0).rows("stations.csv")) {
      visits[Integer.parseInt(row.get("x")) / 4] += Double.parseDouble(row.get("visits"));
    }
    return visits[1] / visits[0];
  }

  @Test
  void consecutiveStationsAreNeighbours() {
    Nsim.Result result = queueing("shape=16x16 end=0").expect(0);
    List<Integer> columns =
        result.column("stations.csv", "x").stream().map(Integer::valueOf).toList();
    List<Integer> rows = result.column("stations.csv", "y").stream().map(Integer::valueOf).toList();
    assertThat(
            IntStream.range(1, 256)
                .map(
                    next ->
                        Math.abs(columns.get(next) - columns.get(next - 1))
                            + Math.abs(rows.get(next) - rows.get(next - 1))))
        .containsOnly(1);
  }

  @Test
  void readAheadNeedsFewerBarriersWhenLittleCrosses() {
    String light = "end=30000 --partitions 4 --engine ";
    assertThat(queueing(light + "read-ahead").number("engine.csv", "rounds"))
        .isLessThan(queueing(light + "window").number("engine.csv", "rounds") / 2);
  }

  @Test
  void dynamicMappingFollowsTheHotRegion() {
    String hot =
        "shape=16x16 district=2 heat=8 end=400000 lap=400000 --partitions 4 --partitioning ";
    Nsim.Result block = queueing(hot + "block");
    Nsim.Result genetic = queueing(hot + "genetic");
    Nsim.Result areas = queueing(hot + "genetic+area");
    assertThat(block.number("engine.csv", "migrations")).isZero();
    assertThat(genetic.number("engine.csv", "imbalance"))
        .isLessThan(0.8 * block.number("engine.csv", "imbalance"));
    assertThat(areas.number("engine.csv", "imbalance"))
        .isLessThan(genetic.number("engine.csv", "imbalance"));
    assertThat(areas.number("engine.csv", "read_ahead_events")).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "load=1 | not from 0.001 to 0.999",
        "jobs=2 | only to network=closed",
        "transit=0 | zero lookahead",
        "shape=4x4x4 | one or two sides",
        "lap=5 | no hot region"
      })
  void badParametersAreRefused(String options, String message) {
    queueing(options).expectRefusal(message);
  }
}
