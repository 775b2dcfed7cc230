package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import nsim.topology.Topology;
import nsim.topology.internal.Bisection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds formulas for the bisection to a trial of every way to halve the nodes. */
class LeastCutTest {
  static List<String> networks() {
    return List.of(
        Networks.hyperX("5", 1),
        Networks.hyperX("4x3", 1),
        Networks.hyperX("5x3", 1),
        Networks.hyperX("3x1x3", 1),
        Networks.hyperX("4x2x2", 1),
        Networks.dragonflyPlus(1, 5, 3, 0, 1),
        Networks.dragonflyPlus(1, 3, 2, 1, 2),
        Networks.dragonflyPlus(1, 3, 2, 5, 2),
        Networks.dragonflyPlus(1, 2, 2, 2, 4),
        Networks.dragonflyPlus(1, 2, 2, 3, 4),
        Networks.dragonflyPlus(1, 1, 2, 6, 3));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void noCutHasFewerCables(String keys) {
    Topology topology = Networks.topology(keys);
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
    assertThat(Bisection.of(topology).cables()).isEqualTo(least);
  }
}
