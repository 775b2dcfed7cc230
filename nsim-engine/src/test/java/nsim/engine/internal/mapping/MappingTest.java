package nsim.engine.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.machine.Machine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappingTest {
  private final RankTraffic traffic = new RankTraffic(210, new Machine.Packets(256, 0, 0));
  private final List<Integer> ranks = new ArrayList<>(IntStream.range(0, 210).boxed().toList());

  /** Joins each cell of a 5x6x7 grid to those some steps away, and returns the pairs. */
  private List<int[]> stencil(boolean periodic, long bytes, int[]... steps) {
    List<int[]> pairs = new ArrayList<>();
    for (int cell = 0; cell < 210; cell++) {
      for (int[] step : steps) {
        int x = cell % 5 + step[0];
        int y = cell / 5 % 6 + step[1];
        int z = cell / 30 + step[2];
        if (!periodic && (x == 5 || y == 6 || z == 7)) continue;
        pairs.add(new int[] {ranks.get(cell), ranks.get(x % 5 + y % 6 * 5 + z % 7 * 30)});
      }
    }
    pairs.forEach(pair -> traffic.add(pair[0], pair[1], bytes));
    return pairs;
  }

  private List<int[]> faces(boolean periodic) {
    return stencil(periodic, 4096, new int[] {1, 0, 0}, new int[] {0, 1, 0}, new int[] {0, 0, 1});
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aShuffledGridIsFoundAmongLighterTraffic(boolean periodic) {
    Collections.shuffle(ranks, new Random(1));
    List<int[]> pairs = faces(periodic);
    for (int rank = 1; rank < 210; rank++) traffic.add(rank, rank / 2, 8);
    TrafficGrid grid = GridFinder.find(traffic.graph()).orElseThrow();
    assertThat(grid.sides()).containsExactlyInAnyOrder(5, 6, 7);
    for (int[] pair : pairs) {
      int steps = 0;
      for (int axis = 0; axis < 3; axis++) {
        int apart = Math.abs(grid.coordinate(pair[0], axis) - grid.coordinate(pair[1], axis));
        steps += periodic ? Math.min(apart, grid.sides()[axis] - apart) : apart;
      }
      assertThat(steps).isOne();
    }
  }

  @Test
  void aStencilWithDiagonalsIsKnownByItsNumbering() {
    faces(true);
    stencil(true, 4096, new int[] {1, 1, 0}, new int[] {0, 1, 1}, new int[] {1, 0, 1});
    assertThat(GridFinder.find(traffic.graph())).isEmpty();
    assertThat(TrafficGrid.of(traffic.graph(), new SplittableRandom(1)).sides())
        .containsExactly(5, 6, 7);
  }

  /** Three of the seven planes are cut off by 30 edges, and by no fewer. The bias picks the end. */
  @Test
  void aMeshIsCutAtItsNarrowestAndTowardsItsBias() {
    faces(false);
    long[] biases = new long[210];
    biases[209] = Integer.MAX_VALUE;
    Bipartition problem = new Bipartition(traffic.graph(), biases, 90);
    SplittableRandom random = new SplittableRandom(1);
    assertThat(problem.cheapest(Stream.generate(() -> problem.split(random)).limit(8)))
        .containsExactly(IntStream.range(0, 210).map(cell -> cell < 120 ? 1 : 0).toArray());
  }
}
