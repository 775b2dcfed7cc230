package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MobileCommandTest extends ProductTest {
  private Nsim.Result mobile(String options) {
    return nsim.withResults(List.of("model", "mobile", "objects=40"), options).expect(0);
  }

  @Test
  void theCommandWritesTheModelsTables() {
    Nsim.Result result = mobile("field=2000 end=2000");
    assertThat(result.rows("objects.csv")).hasSize(40);
    assertThat(result.text("encounters.csv")).matches("time,object,other\n(\\d+,\\d+,\\d+\n)+");
  }

  @Test
  void noCancellationLeavesAPartitionUnderHybrid() {
    String busy = "field=1500 alerts=1 end=3000 --threads 1 --partitions 4 --engine ";
    assertThat(mobile(busy + "time-warp").number("engine.csv", "crossing_anti_messages"))
        .isPositive();
    Nsim.Result hybrid = mobile(busy + "hybrid");
    assertThat(hybrid.number("engine.csv", "rollbacks")).isPositive();
    assertThat(hybrid.number("engine.csv", "crossing_anti_messages")).isZero();
  }
}
