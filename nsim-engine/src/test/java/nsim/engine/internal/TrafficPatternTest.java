package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import nsim.engine.internal.traffic.Destinations;
import nsim.engine.internal.traffic.TrafficPattern;
import nsim.engine.pdes.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrafficPatternTest {
  private static Destinations on(String pattern, String shape) {
    return TrafficPattern.named(pattern)
        .on(
            Networks.topology(Networks.grid("mesh", shape)),
            1,
            new TrafficPattern.HotSpot(5, 0.25));
  }

  /** On 8x8, node 35 is (3, 4) and 100011 in binary. */
  @ParameterizedTest
  @CsvSource({
    "transpose, 8x8, 35, 28",
    "bitcomp, 8x8, 35, 28",
    "bitcomp, 3x3, 2, 6",
    "bit-reverse, 8x8, 35, 49",
    "bitrev, 1, 0, 0",
    "shuffle, 8x8, 35, 7",
    "shuffle, 1, 0, 0",
    "tornado, 8x8, 35, 62",
    "tornado, 5x3, 14, 1",
    "neighbour, 8x8, 35, 44",
    "Neighbor, 8x8, 63, 0",
    "transpose, 4x4x4, 1, 8"
  })
  void aFixedPatternFollowsItsDefinition(
      String pattern, String shape, int source, int destination) {
    assertThat(on(pattern, shape).of(source, 0)).isEqualTo(destination);
  }

  @Test
  void aRandomPermutationReachesEveryNodeOnce() {
    Destinations permutation = on("random-permutation", "7x5");
    assertThat(IntStream.range(0, 35).map(node -> permutation.of(node, node)).toArray())
        .containsExactlyInAnyOrder(IntStream.range(0, 35).toArray())
        .isNotEqualTo(IntStream.range(0, 35).toArray());
  }

  @Test
  void aHotSpotGetsItsFractionAndItsShareOfTheRest() {
    Destinations hot = on("hot-spot", "10");
    long hits =
        IntStream.range(0, 100_000).filter(draw -> hot.of(0, Randomness.at(7, draw)) == 5).count();
    assertThat(hits / 1e5).isCloseTo(0.25 + 0.75 / 10, within(0.005));
  }
}
