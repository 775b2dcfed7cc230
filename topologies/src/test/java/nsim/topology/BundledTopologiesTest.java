package nsim.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import nsim.topology.internal.Distances;
import nsim.topology.internal.testing.SampleTopologies;
import nsim.topology.testing.TopologyContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A new kind fails here until {@link SampleTopologies} has a line for it. */
class BundledTopologiesTest {
  static List<String> samples() {
    return SampleTopologies.ALL;
  }

  @Test
  void everyKindHasASample() {
    assertThat(ServiceLoader.load(TopologyKind.class))
        .isNotEmpty()
        .allSatisfy(kind -> assertThat(samples()).anyMatch(it -> it.startsWith(kind.name() + " ")));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void keepsTheContract(String sample) {
    TopologyContract.check(SampleTopologies.create(sample));
  }

  /** The contract has held each single distance to a search. */
  @ParameterizedTest
  @MethodSource("samples")
  void theDiameterAndTheMeanAreThoseOfAllPairs(String sample) {
    Topology topology = SampleTopologies.create(sample);
    IntSummaryStatistics pairs = new IntSummaryStatistics();
    for (int from = 0; from < topology.nodes(); from++) {
      for (int to = 0; to < topology.nodes(); to++) {
        pairs.accept(topology.distance(topology.routerOf(from), topology.routerOf(to)));
      }
    }
    for (Distances distances :
        List.of(Distances.of(topology), Distances.search(topology, topology.routers()))) {
      assertThat(distances.diameter()).isEqualTo(pairs.getMax());
      assertThat(distances.mean()).isCloseTo(pairs.getAverage(), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"36,1000,1", "36,649,1", "5,23,1", "24,3000,3", "8,8,1"})
  void noSwitchOfAFatTreeHasMorePortsThanItsRadix(int radix, int nodes, int oversubscription) {
    Topology tree =
        SampleTopologies.create(
            "fat-tree radix=%d nodes=%d oversubscription=%d"
                .formatted(radix, nodes, oversubscription));
    assertThat(IntStream.range(0, tree.routers()).map(at -> tree.ports(at) + tree.nodesAt(at)))
        .allMatch(ports -> ports <= radix);
  }
}
