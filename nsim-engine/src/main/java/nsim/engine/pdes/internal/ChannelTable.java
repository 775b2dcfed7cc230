package nsim.engine.pdes.internal;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/** The least delay that a model declares from each process to each other. */
final class ChannelTable {
  /**
   * Each process has a row, which lists sorted ranges of targets with their delay. Targets are
   * stored relative to the source, so the processes of a regular graph share a few rows, which stay
   * in the cache.
   */
  private static final int FIRST = 0;

  private static final int LAST = 1;
  private static final int DELAY = 2;
  private static final int WORDS = 3;

  private final long lookahead;

  /** A process that may send to all has no row. */
  private final long[] @Nullable [] rows;

  ChannelTable(Model model) {
    lookahead = model.lookahead();
    rows = new long[model.processes()][];
    Map<LongBuffer, long[]> distinct = new HashMap<>();
    for (int process = 0; process < rows.length; process++) {
      Declaration declaration = new Declaration(process);
      model.channels(process, declaration);
      if (declaration.toAll) continue;
      rows[process] =
          distinct.computeIfAbsent(LongBuffer.wrap(declaration.row()), LongBuffer::array);
    }
  }

  /**
   * Returns the least delay from one process to another, or {@link Time#NEVER} if there is no such
   * channel.
   */
  long leastDelay(int source, int target) {
    long[] row = rows[source];
    if (row == null || source == target) return lookahead;
    if (row.length == 0) return Time.NEVER;
    // A binary search with no branch on the target, which the processor could not predict.
    long offset = (long) target - source;
    int at = 0;
    for (int left = row.length / WORDS; left > 1; left -= left / 2) {
      int half = left / 2 * WORDS;
      at += half & (int) ((row[at + half + FIRST] - offset - 1) >> (Long.SIZE - 1));
    }
    return row[at + FIRST] <= offset && offset <= row[at + LAST] ? row[at + DELAY] : Time.NEVER;
  }

  private final class Declaration implements Channels {
    private final int source;
    private final Map<Integer, Long> delays = new TreeMap<>();
    private boolean toAll;

    Declaration(int source) {
      this.source = source;
    }

    @Override
    public void to(int target, long leastDelay) {
      if (target == source) return;
      if (target < 0 || target >= rows.length || leastDelay < lookahead) {
        throw new IllegalArgumentException(
            "process %d declared a channel to process %d with a delay of %d; there are %d processes, and the lookahead is %d"
                .formatted(source, target, leastDelay, rows.length, lookahead));
      }
      if (!toAll) delays.merge(target, leastDelay, Math::min);
    }

    @Override
    public void toAll() {
      toAll = true;
    }

    long[] row() {
      long[] row = new long[WORDS * delays.size()];
      int used = 0;
      for (Map.Entry<Integer, Long> channel : delays.entrySet()) {
        long offset = (long) channel.getKey() - source;
        long delay = channel.getValue();
        int before = used - WORDS;
        if (used > 0 && row[before + LAST] == offset - 1 && row[before + DELAY] == delay) {
          row[before + LAST] = offset;
        } else {
          row[used + FIRST] = offset;
          row[used + LAST] = offset;
          row[used + DELAY] = delay;
          used += WORDS;
        }
      }
      return Arrays.copyOf(row, used);
    }
  }
}
