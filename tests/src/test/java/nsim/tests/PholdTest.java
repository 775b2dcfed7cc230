package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import nsim.engine.pdes.run.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PHOLD's delays and destinations, against their distributions. */
class PholdTest extends ProductTest {
  @Test
  void exponentialDelaysStartAtTheLeastAndHaveTheirShape() {
    String options = "shape=1000 events=200 delays=exponential min-delay=100 mean-delay=300 end=";
    assertThat(phold(options + 99).number("model.csv", "events")).isZero();
    // No event can hop twice by tick 199, so the count is the distribution's value there.
    assertThat(phold(options + 199).number("model.csv", "events"))
        .isCloseTo(200_000 * (1 - Math.exp(-99.5 / 200)), withinPercentage(1.5));
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "3, 10", "5, 5"})
  void roundingToTicksKeepsTheMean(int least, int mean) {
    Nsim.Result result =
        phold(
            "delays=exponential min-delay=%d mean-delay=%d end=%d"
                .formatted(least, mean, 200 * mean));
    assertThat(result.number("model.csv", "mean_delay")).isCloseTo(mean, withinPercentage(1));
    assertThat(result.number("model.csv", "events")).isCloseTo(768 * 200, withinPercentage(1));
  }

  /** Half of the remote events leave their half of a ring of 64; of the neighbours', 1 in 32. */
  @ParameterizedTest
  @CsvSource({"0, self, 0", "0.25, self, 0.125", "1, self, 0.5", "0.5, neighbour, 0.265625"})
  void theRemoteShareGoesAnywhere(String remote, String local, double crossing) {
    Nsim.Result result =
        phold("shape=64 --partitions 2 --partitioning block remote=" + remote + " local=" + local);
    assertThat(
            result.number("engine.csv", "crossing_inputs") / result.number("model.csv", "events"))
        .isCloseTo(crossing, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"0, self", "0.25, self", "0.25, neighbour"})
  void everyEngineAgrees(String remote, String local) {
    String options = "shape=6x6 end=200 delays=exponential remote=" + remote + " local=" + local;
    Nsim.Result expected = phold(options + " --engine sequential").expect(0);
    for (String engine : Simulator.engines()) {
      assertThat(
              phold(options + " --threads 2 --partitions 4 --engine " + engine)
                  .expect(0)
                  .deterministicFiles())
          .as(engine)
          .isEqualTo(expected.deterministicFiles());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "remote=1.5 | not from 0 to 1",
        "delays=exponental | did you mean 'exponential'",
        "local=here | self",
        "shape=4096x4096 | the limit is 16777215 processes"
      })
  void badParametersAreRefused(String options, String message) {
    phold(options).expectRefusal(message);
  }

  private Nsim.Result phold(String options) {
    return nsim.withResults(List.of("model", "phold"), options);
  }
}
