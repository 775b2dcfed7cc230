package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import nsim.engine.pdes.internal.engines.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random machines and programs give the same results under every engine and division. */
class EnginesAgreeTest {
  @ParameterizedTest
  @MethodSource("seeds")
  void everyEngineMatchesSequential(int seed) {
    RandomCase randomCase = new RandomCase(seed);
    String expected = randomCase.outcome(Engine.SEQUENTIAL, 1, 1);
    for (int threads : new int[] {1, 2, 3, 7}) {
      assertThat(randomCase.outcome(Engine.WINDOW, threads, threads + seed % 3))
          .as("%s on %d threads", randomCase, threads)
          .isEqualTo(expected);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }
}
