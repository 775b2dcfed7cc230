package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.mgen.Cartesian;
import nsim.mgen.Communicator;
import nsim.mgen.Mgen;
import nsim.topology.Topology;
import nsim.topology.internal.grid.Grid;
import org.junit.jupiter.api.Test;

class CommunicatorsTest {
  @Test
  void aSplitOrdersByKeyAndThenByRankAndMayBeSplitAgain() {
    Scenario.on("topology.shape=12")
        .finish(
            mgen -> {
              Communicator half = mgen.split(mgen.rank() % 2, -(mgen.rank() / 4));
              List<Integer> order =
                  Stream.of(8, 10, 4, 6, 0, 2).map(rank -> rank + mgen.rank() % 2).toList();
              assertThat(half.allgather(4, mgen.rank())).isEqualTo(order);
              Communicator pair = half.split(half.rank() / 2, 0);
              int other = 1 - pair.rank();
              assertThat(pair.worldRank(other)).isEqualTo(mgen.rank() ^ 2);
              assertThat(pair.sendrecv(other, 1, 0, Mgen.ANY_SOURCE, 0).source()).isEqualTo(other);
            });
  }

  @Test
  void duplicatesKeepTheirMessagesApart() {
    Scenario.on("topology.shape=2")
        .finish(
            mgen -> {
              List<Communicator> all = List.of(mgen, mgen.duplicate(), mgen.duplicate());
              for (int index = 0; index < 3; index++) {
                all.get(index).send(1 - mgen.rank(), index, 0);
              }
              for (int index = 2; index >= 0; index--) {
                assertThat(all.get(index).recv(Mgen.ANY_SOURCE, 0).bytes()).isEqualTo(index);
              }
            });
  }

  @Test
  void aGridCountsLastAxisFastest() {
    Scenario.on("topology.shape=24")
        .finish(
            mgen -> {
              int rank = mgen.rank();
              Cartesian grid =
                  mgen.cartesian(new int[] {2, 3, 4}, new boolean[] {false, true, false});
              assertThat(grid.coordinates(rank)).containsExactly(rank / 12, rank / 4 % 3, rank % 4);
              assertThat(grid.rankAt(1, -1, 2)).isEqualTo(22);
              assertThat(grid.neighbour(0, 1)).isEqualTo(rank < 12 ? rank + 12 : Mgen.NO_RANK);
              assertThat(grid.neighbour(1, 4)).isEqualTo(rank / 12 * 12 + (rank + 4) % 12);
              for (int kept = 0; kept < 8; kept++) {
                boolean[] axes = {(kept & 1) != 0, (kept & 2) != 0, (kept & 4) != 0};
                List<Integer> expected =
                    IntStream.range(0, 24)
                        .filter(
                            other ->
                                IntStream.range(0, 3)
                                    .allMatch(
                                        axis ->
                                            axes[axis]
                                                || grid.coordinates(other)[axis]
                                                    == grid.coordinates(rank)[axis]))
                        .boxed()
                        .toList();
                assertThat(grid.subgrid(axes).allgather(4, rank)).isEqualTo(expected);
              }
            });
  }

  @Test
  void balancedShapesAreThoseOfTheMpiStandardsExamples() {
    assertThat(Cartesian.balancedShape(6, 2)).containsExactly(3, 2);
    assertThat(Cartesian.balancedShape(7, 2)).containsExactly(7, 1);
    assertThat(Cartesian.balancedShape(1000, 3)).containsExactly(10, 10, 10);
    assertThat(Cartesian.balancedShape(72, 2)).containsExactly(9, 8);
    assertThat(Cartesian.balancedShape(1, 3)).containsExactly(1, 1, 1);
  }

  @Test
  void aRankKnowsWhereEachSits() {
    Scenario.on(
            "topology.shape=5x3 topology.wrap=x router.virtual-channels=2 node.ranks-per-node=2")
        .finish(
            mgen -> {
              assertThat(mgen.node(29)).isEqualTo(14);
              assertThat(mgen.nodeShape()).containsExactly(5, 3);
              assertThat(mgen.nodeCoordinates(29)).containsExactly(4, 2);
              assertThat(mgen.hops(mgen.rank() ^ 1)).isZero();
              if (mgen.rank() == 0) assertThat(mgen.hops(29)).isEqualTo(1 + 2);
            });
  }

  @Test
  void theSearchForADistanceAgreesWithAGridsFormula() {
    Topology grid = new Grid("torus", new int[] {5, 2, 4}, new boolean[] {true, true, false});
    Topology searched =
        (Topology)
            java.lang.reflect.Proxy.newProxyInstance(
                Topology.class.getClassLoader(),
                new Class<?>[] {Topology.class},
                (proxy, method, arguments) ->
                    method.isDefault()
                        ? java.lang.reflect.InvocationHandler.invokeDefault(
                            proxy, method, arguments)
                        : method.invoke(grid, arguments));
    for (int pair = 0; pair < 40 * 40; pair++) {
      assertThat(searched.distance(pair / 40, pair % 40))
          .isEqualTo(grid.distance(pair / 40, pair % 40));
    }
  }

  @Test
  void aSharedTableIsMadeOnceAndMayUseAnother() {
    AtomicInteger made = new AtomicInteger();
    Scenario.on("topology.shape=16")
        .engine(Engine.WINDOW, new Parallelism(2, 4, true))
        .finish(
            mgen ->
                assertThat(
                        mgen.<Integer>shared(
                            "outer", () -> made.incrementAndGet() + mgen.shared("inner", () -> 10)))
                    .isEqualTo(11));
    assertThat(made).hasValue(1);
  }
}
