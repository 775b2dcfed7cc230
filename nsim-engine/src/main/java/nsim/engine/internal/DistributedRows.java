package nsim.engine.internal;

import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import nsim.engine.internal.stats.Blocks;
import nsim.engine.pdes.internal.cluster.Peers;

/**
 * A table as large as the machine, which is read from the run's own state as it is written.
 *
 * @param keys how many ranks or routers it is ordered by
 * @param here the rows of a key, or none if another process holds it; any thread may ask
 */
public record DistributedRows<T>(Peers peers, Blocks blocks, int keys, IntFunction<List<T>> here) {
  /** Enough that several processes have rows to format at the same time. */
  private static final int KEYS_TOGETHER = 32_768;

  /**
   * Hands the first process every row in order, as text. All must call this together, and each
   * formats its own rows, since text crosses far faster than objects.
   */
  public void asText(BiConsumer<T, StringBuilder> format, Consumer<String> sink) {
    if (peers.count() == 1) {
      int together = blocks.threads() * Blocks.SHORTEST;
      for (int first = 0; first < keys; first += together) {
        blocks
            .map(first, Math.min(keys, first + together), (from, to) -> text(from, to, format))
            .forEach(sink);
      }
      return;
    }
    for (int first = 0; first < keys; first += KEYS_TOGETHER) {
      TreeMap<Integer, String> own = new TreeMap<>();
      for (int key = first; key < Math.min(keys, first + KEYS_TOGETHER); key++) {
        String text = text(key, key + 1, format);
        if (!text.isEmpty()) own.put(key, text);
      }
      TreeMap<Integer, String> all = new TreeMap<>();
      peers.gather(own).forEach(all::putAll);
      all.values().forEach(sink);
    }
  }

  private String text(int from, int to, BiConsumer<T, StringBuilder> format) {
    StringBuilder text = new StringBuilder();
    for (int key = from; key < to; key++) {
      for (T row : here.apply(key)) format.accept(row, text);
    }
    return text.toString();
  }
}
