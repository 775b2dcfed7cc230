package nsim.examples.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The queueing network, against queueing theory. */
class QueueingTest {
  private static ModelRun queueing(String parameters) {
    return ModelRun.of("queueing", parameters, 1);
  }

  private List<ModelRun> tenSeeds(String options) {
    return IntStream.rangeClosed(1, 10)
        .mapToObj(seed -> ModelRun.of("queueing", options, seed))
        .toList();
  }

  /** True 95% intervals miss three times or more in ten with a chance of 1%. */
  private static void assertWithinInterval(List<ModelRun> results, String column, double expected) {
    int covering = 0;
    for (ModelRun result : results) {
      double halfWidth = result.number(column + "_ci95");
      assertThat(halfWidth).as(column).isLessThan(0.1 * expected);
      if (Math.abs(result.number(column) - expected) <= halfWidth) covering++;
    }
    assertThat(covering).as(column).isGreaterThanOrEqualTo(8);
  }

  @Test
  void anOpenNetworkHasJacksonsMeans() {
    List<ModelRun> results =
        tenSeeds("shape=6x5 load=0.6 leave=0.5 service=100 transit=30 crossing=0.3 end=300000");
    // Each station is an M/M/1 queue, and a job makes two visits and one move on average.
    assertWithinInterval(results, "utilization", 0.6);
    assertWithinInterval(results, "mean_jobs", 0.6 / 0.4);
    assertWithinInterval(results, "mean_response", 100 / 0.4);
    assertWithinInterval(results, "mean_sojourn", 2 * 100 / 0.4 + 30);
  }

  @Test
  void aClosedNetworkAgreesWithMeanValueAnalysis() {
    List<ModelRun> results =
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

  private static double rightOverLeft(ModelRun result) {
    double[] visits = new double[2];
    for (Map<String, String> row : result.rows("stations.csv")) {
      visits[Integer.parseInt(row.get("x")) / 4] += Double.parseDouble(row.get("visits"));
    }
    return visits[1] / visits[0];
  }

  @Test
  void consecutiveStationsAreNeighbours() {
    ModelRun result = queueing("shape=16x16 end=0");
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
}
