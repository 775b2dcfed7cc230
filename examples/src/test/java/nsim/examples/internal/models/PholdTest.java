package nsim.examples.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PHOLD's delays, against their distribution. */
class PholdTest {
  @Test
  void exponentialDelaysStartAtTheLeastAndHaveTheirShape() {
    String options = "shape=1000 events=200 delays=exponential min-delay=100 mean-delay=300 end=";
    assertThat(phold(options + 99).events()).isZero();
    // No event can hop twice by tick 199, so the count is the distribution's value there.
    assertThat((double) phold(options + 199).events())
        .isCloseTo(200_000 * (1 - Math.exp(-99.5 / 200)), withinPercentage(1.5));
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "3, 10", "5, 5"})
  void roundingToTicksKeepsTheMean(int least, int mean) {
    ModelRun result =
        phold(
            "delays=exponential min-delay=%d mean-delay=%d end=%d"
                .formatted(least, mean, 200 * mean));
    assertThat(result.number("mean_delay")).isCloseTo(mean, withinPercentage(1));
    assertThat(result.events()).isCloseTo(768 * 200, withinPercentage(1));
  }

  private static ModelRun phold(String parameters) {
    return ModelRun.of("phold", parameters, 1);
  }
}
