package nsim.mgen.internal.collective.nccl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from the drawings and formulas in NCCL's source, worked out on paper. */
class NcclPlanTest {
  private static NcclSettings settings(int nics, double nicRate, boolean pxn) {
    NcclSettings.Node node = new NcclSettings.Node(nics, 1, nicRate, 370.8);
    return new NcclSettings(List.of(Protocol.values()), 1, 64, pxn, 0, 0, Map.of(), node, false);
  }

  private static Graph graph(int nodes, int gpus, NcclSettings settings) {
    int[][] ranks =
        IntStream.range(0, nodes)
            .mapToObj(node -> IntStream.range(node * gpus, (node + 1) * gpus).toArray())
            .toArray(int[][]::new);
    return new Graph(settings, ranks, rank -> rank % gpus);
  }

  private static Graph mareNostrum(int nodes) {
    return graph(nodes, 4, settings(4, 25, true));
  }

  private static List<Integer> parents(int size, boolean second) {
    return IntStream.range(0, size)
        .mapToObj(member -> Links.inDoubleTree(size, member, second).parent())
        .toList();
  }

  private static List<Integer> order(Graph graph, int channel, int first) {
    return IntStream.range(0, graph.ranks())
        .mapToObj(step -> graph.ring(channel).after(first, step))
        .toList();
  }

  @Test
  void theTreesAreThoseThatNcclDraws() {
    assertThat(parents(14, false)).containsExactly(-1, 2, 4, 2, 8, 6, 4, 6, 0, 10, 12, 10, 8, 12);
    assertThat(parents(12, false)).containsExactly(-1, 2, 4, 2, 8, 6, 4, 6, 0, 10, 8, 10);
    assertThat(parents(12, true)).containsExactly(1, 3, 1, 11, 5, 7, 5, 3, 9, 7, 9, -1);
    assertThat(parents(13, true)).containsExactly(9, -1, 3, 5, 3, 9, 7, 5, 7, 1, 11, 0, 11);
  }

  @Test
  void childrenMatchParentsAndOnlyNodeZeroCanBeInsideBothTrees() {
    for (int size = 1; size <= 70; size++) {
      for (int member = 0; member < size; member++) {
        int inside = 0;
        for (boolean second : new boolean[] {false, true}) {
          List<Integer> parents = parents(size, second);
          int parent = member;
          List<Integer> children = Links.inDoubleTree(size, member, second).children();
          assertThat(children)
              .containsExactlyInAnyOrderElementsOf(
                  IntStream.range(0, size)
                      .filter(each -> parents.get(each) == parent)
                      .boxed()
                      .toList());
          if (!children.isEmpty()) inside++;
        }
        if (member > 0) assertThat(inside).isLessThanOrEqualTo(1);
      }
    }
  }

  @Test
  void ranksChainFromTheHeadAndTheLaterChannelsUseTheSecondTree() {
    Graph graph = mareNostrum(4);
    assertThat(graph.tree(1, 9)).isEqualTo(new Links(1, List.of(10, 5, 13)));
    assertThat(graph.tree(1, 11)).isEqualTo(new Links(10, List.of(8)));
    assertThat(graph.tree(1, 8)).isEqualTo(new Links(11, List.of()));
    assertThat(graph.tree(5, 9)).isEqualTo(new Links(5, List.of(10)));
  }

  @Test
  void eachRingKeepsToItsRailWithOrWithoutPxn() {
    Graph graph = mareNostrum(2);
    assertThat(order(graph, 1, 1)).containsExactly(1, 2, 3, 0, 5, 6, 7, 4);
    assertThat(graph.route(1, 0, 5)).isEqualTo(new Route(1, 1, 1));
    Graph plain = graph(2, 4, settings(4, 25, false));
    assertThat(order(plain, 1, 1)).containsExactly(1, 2, 3, 0, 4, 7, 6, 5);
    assertThat(plain.route(1, 0, 4)).isEqualTo(new Route(0, 0, 0));
    assertThat(plain.route(1, 5, 1)).isEqualTo(new Route(5, 1, 1));
  }

  @Test
  void aCommunicatorUsesOnlyItsOwnNics() {
    int[] slots = {2, 3, 1};
    Graph graph = new Graph(settings(4, 25, true), new int[][] {{0, 1}, {2}}, rank -> slots[rank]);
    assertThat(graph.channels().count()).isEqualTo(2);
    assertThat(graph.route(1, 1, 2)).isEqualTo(new Route(0, 2, 1));
    assertThat(graph.sendRoute(0, 1, 2)).isEqualTo(new Route(1, 3, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "4, 4, 25, 8",
    "10, 1, 50, 4",
    "10, 2, 50, 8",
    "10, 4, 50, 16",
    "10, 8, 50, 16",
    "1, 8, 50, 24"
  })
  void channelsFollowTheNics(int nodes, int gpus, double nicRate, int channels) {
    assertThat(graph(nodes, gpus, settings(8, nicRate, true)).channels().count())
        .isEqualTo(channels);
  }

  /** Four paths of 24 GB/s. A ring has 24 steps in nodes and 6 between them, and a tree 6 and 4. */
  @Test
  void estimatesAreNccls() {
    Tuner tuner = new Tuner(mareNostrum(4), Collective.ALLREDUCE, 1 << 20);
    double kilobytes = 1048.576;
    assertThat(tuner.estimate(Algorithm.NCCL_RING, Protocol.LL))
        .isCloseTo(6.6 + 24 + 6 * 2.7 + kilobytes / (20.4 * 16 / 30), within(1e-9));
    assertThat(tuner.estimate(Algorithm.NCCL_RING, Protocol.SIMPLE))
        .isCloseTo(1.4 * (8.4 + 24 * 3.4 + 6 * 14) + kilobytes / (96.0 * 16 / 30), within(1e-9));
    assertThat(tuner.estimate(Algorithm.NCCL_TREE, Protocol.LL128))
        .isCloseTo(
            14 + 6 * 1.25 + 4 * 8.5 + kilobytes / (96 * 0.92 * 120 / 128 * 0.85 / 2 * 0.6),
            within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "256, NCCL_TREE, LL, 1, 32768",
    "16384, NCCL_TREE, LL, 4, 32768",
    "1048576, NCCL_TREE, LL128, 8, 17280",
    "8388608, NCCL_RING, LL128, 8, 576000",
    "536870912, NCCL_RING, SIMPLE, 8, 2097152"
  })
  void theChoiceOnSixteenGpus(
      long bytes, Algorithm algorithm, Protocol protocol, int channels, long chunk) {
    Graph graph = mareNostrum(4);
    assertThat(new Tuner(graph, Collective.ALLREDUCE, bytes).ringOrTree()).isEqualTo(algorithm);
    assertThat(Plan.of(graph, Collective.ALLREDUCE, algorithm, bytes))
        .extracting(Plan::protocol, Plan::channels, Plan::chunk)
        .containsExactly(protocol, channels, chunk);
  }

  @Test
  void roundsGoToTheNodesInNcclsOrder() {
    Rounds rounds = graph(16, 1, settings(1, 25, true)).rounds();
    List<Integer> destinations = new ArrayList<>();
    for (int round = 0; round < 16; round++) destinations.add(rounds.destination(0, round));
    assertThat(destinations).containsExactly(0, 1, 3, 6, 10, 15, 5, 12, 4, 13, 7, 2, 14, 11, 9, 8);
  }
}
