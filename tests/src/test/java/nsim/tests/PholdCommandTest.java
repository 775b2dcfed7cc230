package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import nsim.engine.pdes.run.Simulator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PHOLD from the command line: where its events go, its engines and its refusals. */
class PholdCommandTest extends ProductTest {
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
