package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import nsim.engine.internal.Scenario.Flow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Adaptive routing where deep output buffers hide a busy link from the routers before it. */
class OutputBufferRoutingTest {
  /** The tree has full bisection and no node is in two flows one way, so each can have its rate. */
  @ParameterizedTest
  @ValueSource(strings = {"4KB", "25KB", "1MB"})
  void flowsThatPreferTheSameSpinesStillGetTheirRate(String buffer) {
    int bytes = 100_000;
    Scenario tree =
        Scenario.on(
            Networks.fatTree(8, 16, 1)
                + " routing.algorithm=adaptive router.bandwidth=4GB/s router.input-buffer=800"
                + " router.output-buffer="
                + buffer);
    double last =
        Collections.max(
            tree.arrivals(
                new Flow(0, 4, bytes, 0),
                new Flow(1, 8, bytes, 0),
                new Flow(2, 12, bytes, 0),
                new Flow(8, 5, bytes, 0),
                new Flow(12, 9, bytes, 0),
                new Flow(4, 13, bytes, 0)));
    assertThat(last).isBetween(1.0 * bytes, 1.05 * bytes);
  }
}
