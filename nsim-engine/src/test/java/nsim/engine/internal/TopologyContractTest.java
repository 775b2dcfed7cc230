package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.internal.placement.Allocation;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;
import nsim.topology.internal.Distances;
import nsim.topology.internal.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every topology must do. A new kind fails here until {@link Networks} has a case of it. */
class TopologyContractTest {
  static List<String> topologies() {
    return Networks.TOPOLOGIES;
  }

  @Test
  void everyKindHasACase() {
    for (TopologyKind kind : Networks.CATALOGUE.topologies()) {
      assertThat(topologies())
          .anyMatch(keys -> keys.startsWith("topology.kind=" + kind.name() + " "));
    }
  }

  @ParameterizedTest
  @MethodSource("topologies")
  void cablesAreSymmetricAndNodesAreOnTheirRouters(String keys) {
    Topology topology = Networks.topology(keys);
    assertThat(Wiring.fault(topology)).isEmpty();
    for (int router = 0; router < topology.routers(); router++) {
      for (int port = 0; port < topology.ports(router); port++) {
        int peer = topology.neighbour(router, port);
        if (peer == Topology.NONE) continue;
        assertThat(topology.dimension(peer, topology.neighbourPort(router, port)))
            .isEqualTo(topology.dimension(router, port));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("topologies")
  void formulasAgreeWithBreadthFirstSearch(String keys) {
    Topology topology = Networks.topology(keys);
    int diameter = 0;
    double sum = 0;
    for (int router = 0; router < topology.routers(); router++) {
      int from = router;
      int[] searched = Networks.distances(topology, from, 3);
      assertThat(
              IntStream.range(0, searched.length).map(to -> topology.distance(from, to)).toArray())
          .as("from router %d", from)
          .isEqualTo(searched);
      for (int node = 0; node < topology.nodes() && topology.nodesAt(from) > 0; node++) {
        diameter = Math.max(diameter, searched[topology.routerOf(node)]);
        sum += topology.nodesAt(from) * searched[topology.routerOf(node)];
      }
    }
    for (Distances distances :
        List.of(Distances.of(topology), Distances.search(topology, topology.routers()))) {
      assertThat(distances.diameter()).isEqualTo(diameter);
      assertThat(distances.mean())
          .isCloseTo(sum / topology.nodes() / topology.nodes(), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"36,1000,1", "36,649,1", "5,23,1", "24,3000,3", "8,8,1"})
  void noSwitchOfAFatTreeHasMorePortsThanItsRadix(int radix, int nodes, int oversubscription) {
    Topology tree = Networks.topology(Networks.fatTree(radix, nodes, oversubscription));
    assertThat(IntStream.range(0, tree.routers()).map(at -> tree.ports(at) + tree.nodesAt(at)))
        .allMatch(ports -> ports <= radix);
  }

  @Test
  void everyStepRoundAVirtualTorusIsOneHopWithNoPhysicalWrap() {
    Topology tofu = Networks.topology(Networks.grid("tofu", "3x4x2") + " topology.wrap=false");
    for (int length = 2; length <= 12; length++) {
      int[] shape = {2 + 2 * (length % 3), length, 2 + 2 * (length % 2)};
      Allocation job = Allocation.shaped(tofu, shape);
      assertThat(IntStream.range(0, job.size()).map(job::node)).doesNotHaveDuplicates();
      for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
        for (int place = 0; place < job.size(); place++) {
          int next =
              place
                  + stride
                      * (place / stride % shape[axis] == shape[axis] - 1 ? 1 - shape[axis] : 1);
          assertThat(tofu.distance(job.node(place), job.node(next))).isEqualTo(1);
        }
      }
    }
  }
}
