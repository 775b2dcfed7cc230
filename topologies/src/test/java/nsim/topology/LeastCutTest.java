package nsim.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import nsim.topology.internal.Bisection;
import nsim.topology.internal.testing.SampleTopologies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds formulas for the bisection to a trial of every way to halve the nodes. */
class LeastCutTest {
  static List<String> networks() {
    return List.of(
        hyperX("5"),
        hyperX("4x3"),
        hyperX("5x3"),
        hyperX("3x1x3"),
        hyperX("4x2x2"),
        dragonflyPlus(5, 3, 0, 1),
        dragonflyPlus(3, 2, 1, 2),
        dragonflyPlus(3, 2, 5, 2),
        dragonflyPlus(2, 2, 2, 4),
        dragonflyPlus(2, 2, 3, 4),
        dragonflyPlus(1, 2, 6, 3),
        "torus shape=4x3",
        "dragonfly nodes-per-router=1 routers-per-group=2 global-links-per-router=3 groups=4",
        "fat-tree radix=4 nodes=8",
        "fat-tree radix=4 nodes=12 oversubscription=3",
        "fat-tree radix=4 nodes=12 oversubscription=[1,3]");
  }

  private static String hyperX(String shape) {
    return "hyperx nodes-per-router=1 shape=" + shape;
  }

  private static String dragonflyPlus(int leaves, int spines, int links, int groups) {
    return "dragonfly-plus nodes-per-router=1 leaves-per-group=%d spines-per-group=%d global-links-per-router=%d groups=%d"
        .formatted(leaves, spines, links, groups);
  }

  @ParameterizedTest
  @MethodSource("networks")
  void noCutHasFewerCables(String keys) {
    Topology topology = SampleTopologies.create(keys);
    long least = Long.MAX_VALUE;
    for (int side = 0; side < 1 << topology.routers(); side++) {
      int nodes = 0;
      int cables = 0;
      for (int router = 0; router < topology.routers(); router++) {
        if ((side >> router & 1) == 0) continue;
        nodes += topology.nodesAt(router);
        for (int port = 0; port < topology.ports(router); port++) {
          int next = topology.neighbour(router, port);
          if (next != Topology.NONE && (side >> next & 1) == 0) cables++;
        }
      }
      if (nodes == topology.nodes() / 2) least = Math.min(least, cables);
    }
    assertThat(Bisection.candidates(topology, 1).stream().mapToLong(Bisection::allCables).min())
        .hasValue(least);
  }
}
