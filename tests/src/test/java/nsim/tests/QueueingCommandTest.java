package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueueingCommandTest extends ProductTest {
  private Nsim.Result queueing(String options) {
    return nsim.withResults(List.of("model", "queueing", "--threads", "1"), options);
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
