package nsim.engine.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FifoTest {
  private static final int QUEUES = 6;

  /**
   * The queues fill and drain twice, beside the JDK's, in a pool that grows through many groups.
   */
  @ParameterizedTest
  @ValueSource(ints = {16, 1008, 1024, 3072})
  void cellsOfMixedWidthsComeOutAsTheyWentInAndNoChunkIsLost(int poolStart) {
    SplittableRandom random = new SplittableRandom(poolStart);
    long[] state = ChunkPool.newArray(poolStart, 1);
    int chunks = 1;
    List<Deque<long[]>> expected = new ArrayList<>();
    for (int queue = 0; queue < QUEUES; queue++) expected.add(new ArrayDeque<>());
    for (int step = 0; step < 60_000; step++) {
      int number = random.nextInt(QUEUES);
      int queue = RouterState.headerWords(1) + number;
      boolean filling = step % 30_000 < 10_000;
      if (random.nextInt(10) < (filling ? 8 : 1) && step < 50_000) {
        if (!ChunkPool.hasFree(state)) {
          int more = random.nextInt(1, 9);
          state = ChunkPool.grown(state, more);
          chunks += more;
        }
        long[] words = random.longs(random.nextInt(2, 6)).toArray();
        words[0] &= Long.MAX_VALUE;
        System.arraycopy(words, 0, state, Fifo.push(state, queue, words.length), words.length);
        expected.get(number).add(words);
      } else if (!expected.get(number).isEmpty()) {
        long[] words = expected.get(number).remove();
        int cell = Fifo.first(state, queue);
        assertThat(Arrays.copyOfRange(state, cell, cell + words.length)).isEqualTo(words);
        assertThat(Fifo.next(state, queue, cell, words.length))
            .isEqualTo(Fifo.pop(state, queue, words.length));
      }
    }
    assertThat(state.length).isGreaterThan(8 * ChunkPool.GROUP_WORDS);
    assertThat(expected).allMatch(Deque::isEmpty);
    assertThat(ChunkPool.free(state)).isEqualTo(chunks);
    for (int chunk = 0; chunk < chunks; chunk++) {
      assertThat(ChunkPool.take(state)).isEqualTo(poolStart + chunk * ChunkPool.WORDS);
    }
    assertThat(ChunkPool.hasFree(state)).isFalse();
  }
}
