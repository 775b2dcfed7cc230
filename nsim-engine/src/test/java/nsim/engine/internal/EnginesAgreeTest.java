package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.stream.IntStream;
import nsim.engine.pdes.Divisions;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random machines and programs give the same results under every engine and division. */
class EnginesAgreeTest {
  @ParameterizedTest
  @MethodSource("seeds")
  void everyEngineMatchesSequential(int seed) {
    compare(new RandomCase(seed, false), seed);
  }

  @ParameterizedTest
  @MethodSource("fewerSeeds")
  void soDoesAnApproximateRun(int seed) {
    compare(new RandomCase(seed, true), seed);
  }

  private static void compare(RandomCase randomCase, int seed) {
    String expected = randomCase.outcome(Engine.SEQUENTIAL, new Parallelism(1, 1, true));
    for (Engine engine : EnumSet.complementOf(EnumSet.of(Engine.SEQUENTIAL))) {
      Parallelism division = Divisions.random(engine, seed);
      assertThat(randomCase.outcome(engine, division))
          .as("%s under %s, %s", randomCase, engine, division)
          .isEqualTo(expected);
    }
  }

  static IntStream fewerSeeds() {
    return seeds().filter(seed -> seed % 9 == 0);
  }

  static IntStream seeds() {
    return Divisions.seeds(50);
  }
}
