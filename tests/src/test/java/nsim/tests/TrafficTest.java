package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import nsim.engine.pdes.internal.engines.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrafficTest extends ProductTest {
  private Nsim.Result traffic(String machine, String options) {
    return nsim.withResults(List.of("traffic", Nsim.sample(machine)), options);
  }

  private static double first(Nsim.Result result, String column) {
    return Double.parseDouble(result.expect(0).column("traffic.csv", column).getFirst());
  }

  /** One node is an M/D/1 queue, whose mean wait is load x service / (2 (1 - load)). */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 0.8})
  void aLoneNodeWaitsAsPollaczekAndKhinchineSay(double load) {
    Nsim.Result result =
        traffic("booksim-mesh.yaml", "--set topology.shape=1 --measure 5ms --load " + load);
    assertThat(first(result, "mean_latency_ns"))
        .isCloseTo(20 + load * 16 / (2 * (1 - load)), withinPercentage(2));
    assertThat(first(result, "accepted")).isCloseTo(load, withinPercentage(1));
    assertThat(result.column("traffic.csv", "saturated")).containsExactly("false");
  }

  /** Seven flows of the transpose share one link. */
  @Test
  void overloadIsSaturationAndItsLatencyKeepsRising() {
    Nsim.Result result =
        traffic("booksim-mesh.yaml", "--pattern transpose --load 0.13,0.15,1,30").expect(0);
    assertThat(result.column("traffic.csv", "saturated"))
        .containsExactly("false", "true", "true", "true");
    assertThat(
            result.column("traffic.csv", "mean_latency_ns").stream().map(Double::valueOf).toList())
        .isSorted();
  }

  @Test
  void aNodesNicsShareOneQueue() {
    Nsim.Result result =
        traffic("booksim-mesh.yaml", "--set topology.shape=1 --set node.nics=3 --load 4,2.5");
    assertThat(first(result, "accepted")).isCloseTo(3, within(0.01));
    assertThat(result.column("traffic.csv", "saturated")).containsExactly("true", "false");
  }

  @Test
  void aShortWindowIsNotTakenForSaturation() {
    Nsim.Result result =
        traffic("paper-torus.yaml", "--load 0.1,1e-9 --warm-up 0 --measure 500ns").expect(0);
    assertThat(result.column("traffic.csv", "saturated")).containsExactly("false", "false");
    assertThat(result.err()).contains("--warm-up", "--measure");
  }

  @Test
  void adaptiveRoutingCarriesATransposeThatDimensionOrderCannot() {
    Nsim.Result result =
        traffic(
            "booksim-mesh.yaml",
            "--pattern transpose --load 0.25 --set router.virtual-channels=2 --set"
                + " routing.algorithm=adaptive");
    assertThat(first(result, "accepted")).isCloseTo(0.25, withinPercentage(3));
  }

  /** Under minimal routing a group's eight nodes share one cable. */
  @ParameterizedTest
  @CsvSource({"minimal, 0.125", "valiant, 0.25", "ugal, 0.25"})
  void detoursCarryADragonflysWorstCase(String routing, double accepted) {
    Nsim.Result result =
        traffic(
            "dragonfly.yaml",
            "--set topology.nodes-per-router=2 --set topology.routers-per-group=4 --set"
                + " topology.global-links-per-router=2 --set topology.groups=9 --pattern neighbour"
                + " --load 0.25 --measure 20us --set routing.algorithm="
                + routing);
    assertThat(first(result, "accepted")).isCloseTo(accepted, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({
    "booksim-mesh.yaml, --pattern hot-spot --set node.nics=2 --set topology.shape=3x2",
    "paper-fat-tree.yaml, --set routing.algorithm=adaptive --set topology.radix=6 --set"
        + " topology.nodes=14",
    "dragonfly.yaml, --set routing.algorithm=ugal --set topology.groups=3 --set"
        + " topology.routers-per-group=2 --pattern random-permutation"
  })
  void resultsAreTheSameUnderEveryEngine(String machine, String options) {
    String common = options + " --load 0.05,0.9 --warm-up 1us --measure 2us ";
    Map<String, String> expected =
        traffic(machine, common + "--engine sequential").expect(0).deterministicFiles();
    assertThat(expected).containsOnlyKeys("traffic.csv", "config.resolved.yaml", "manifest.yaml");
    for (Engine engine : Engine.values()) {
      assertThat(
              traffic(machine, common + "--threads 3 --engine " + engine.label())
                  .expect(0)
                  .deterministicFiles())
          .as(engine.label())
          .isEqualTo(expected);
    }
    assertThat(traffic(machine, common + "--seed 2").text("traffic.csv"))
        .isNotEqualTo(expected.get("traffic.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--load 0 | above 0",
        "--load 0.1,,0.2 | --load",
        "--pattern uniform | --load",
        "--load 1 --pattern tornedo | did you mean 'tornado'",
        "--load 1 --pattern transpose | a square, such as 484 or 529",
        "--load 1 --pattern shuffle --set topology.shape=3x3 | power of two, such as 8 or 16",
        "--load 1 --measure 0 | --measure",
        "--load 1 --hot-node 3 | only to --pattern hot-spot",
        "--load 1 --pattern hot-spot --hot-node 512 | the most is 511"
      })
  void badOptionsAreNamed(String options, String message) {
    traffic("paper-torus.yaml", options).expectRefusal(message);
  }
}
