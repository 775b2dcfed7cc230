package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import nsim.engine.pdes.run.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EnginesTest extends ProductTest {
  private static final String DENSE = "bytes=32B --set topology.shape=4x4x2 ";

  static List<String> engines() {
    return Simulator.engines();
  }

  private static long count(Nsim.Result result, String column) {
    return Long.parseLong(result.column("engine.csv", column).getFirst());
  }

  @ParameterizedTest
  @MethodSource("engines")
  void networkFilesMatchSequentialAndOnlyOptimistsRollBack(String engine) {
    Nsim.Result expected =
        nsim.run(Nsim.TORUS, "alltoall", DENSE + "--engine sequential").expect(0);
    Nsim.Result result =
        nsim.run(Nsim.TORUS, "alltoall", DENSE + "--threads 2 --partitions 5 --engine " + engine)
            .expect(0);
    assertThat(result.deterministicFiles()).isEqualTo(expected.deterministicFiles());
    assertThat(count(result, "events")).isEqualTo(count(expected, "events"));
    assertThat(count(result, "rollbacks") > 0)
        .isEqualTo(List.of("btb", "bstb", "time-warp", "hybrid").contains(engine));
  }

  @Test
  void anIdleHourPassesAndADeadlockReadsAlikeUnderEveryEngine() {
    String body =
        """
        for (int trip = 0; trip < 3; trip++) {
          if (mgen.rank() == 0) { mgen.computeNanos(3_600_000_000_000L); mgen.send(36, 8, 0); mgen.recv(36, 0); }
          if (mgen.rank() == 36) { mgen.recv(0, 0); mgen.send(0, 8, 0); }
        }
        if (mgen.rank() == 5) mgen.recv(6, 0);\
        """;
    Set<String> reports = new HashSet<>();
    for (String engine : engines()) {
      Nsim.Result result =
          nsim.runBody(
                  body, "--set topology.shape=8x8 --threads 2 --partitions 4 --engine " + engine)
              .expect(3);
      // Three hours, and six messages over eight links of 793.8 + 7 x 246 ns each.
      assertThat(result.summary("end_time_ns")).isEqualTo("10800000015094.800");
      reports.add(result.err());
    }
    assertThat(reports)
        .singleElement()
        .asString()
        .contains("rank 5 waits for a message from rank 6");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void pholdIsTheSameUnderEveryEngine(String engine) {
    Nsim.Result expected = phold("end=300 min-delay=2 --engine sequential").expect(0);
    assertThat(
            phold(
                    "end=300 min-delay=2 --threads 2 --partitions 8 --partitioning random --engine "
                        + engine)
                .deterministicFiles())
        .isEqualTo(expected.deterministicFiles());
  }

  @Test
  void pholdHandlesTheEventsThatItsMeanDelayImplies() {
    assertThat(phold("end=1000 min-delay=10").column("model.csv", "events"))
        .containsExactly(String.valueOf(768 * 100));
    Nsim.Result random = phold("end=2000 min-delay=2");
    assertThat(Double.parseDouble(random.column("model.csv", "events").getFirst()))
        .isCloseTo(768 * 200, withinPercentage(1));
    assertThat(phold("end=2000 min-delay=2 --seed 2").column("model.csv", "digest"))
        .isNotEqualTo(random.column("model.csv", "digest"));
  }

  @Test
  void theNetworkSurvivesHavingEveryStepUndoneAndRedone() {
    assertThat(
            count(
                nsim.run(Nsim.TORUS, "alltoall", DENSE + "--check --set routing.ties=random")
                    .expect(0),
                "checked_steps"))
        .isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min-delay=0 | zero lookahead",
        "min-delay=11 | the most is 10",
        "evnts=1 | did you mean 'events'",
        "--check --engine window | optimistic engine",
        "--predictor min | speculative-null",
        "--partitioning blok | did you mean 'block'"
      })
  void badModelInputIsRefused(String options, String message) {
    phold(options).expectRefusal(message);
  }

  private Nsim.Result phold(String options) {
    return nsim.withResults(List.of("model", "phold"), options);
  }
}
