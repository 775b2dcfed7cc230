package nsim.engine.internal;

import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import nsim.engine.pdes.internal.cluster.Peers;

/**
 * A table as large as the machine, which is read from the run's own state as it is written.
 *
 * @param keys how many ranks or routers it is ordered by
 * @param here the rows of a key, or none if another process holds it
 */
public record Rows<T>(Peers peers, int keys, IntFunction<List<T>> here) {
  /** Enough that several processes have rows to format at the same time. */
  private static final int KEYS_TOGETHER = 32_768;

  /**
   * Hands the first process every row in order, as text. All must call this together, and each
   * formats its own rows, since text crosses far faster than objects.
   */
  public void asText(BiConsumer<T, StringBuilder> format, Consumer<String> sink) {
    int keysAtOnce = peers.count() == 1 ? 1 : KEYS_TOGETHER;
    StringBuilder text = new StringBuilder();
    for (int first = 0; first < keys; first += keysAtOnce) {
      TreeMap<Integer, String> own = new TreeMap<>();
      for (int key = first; key < Math.min(keys, first + keysAtOnce); key++) {
        text.setLength(0);
        for (T row : here.apply(key)) format.accept(row, text);
        if (!text.isEmpty()) own.put(key, text.toString());
      }
      TreeMap<Integer, String> all = new TreeMap<>();
      peers.gather(own).forEach(all::putAll);
      all.values().forEach(sink);
    }
  }
}
