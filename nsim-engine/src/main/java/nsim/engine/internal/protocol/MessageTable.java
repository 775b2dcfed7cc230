package nsim.engine.internal.protocol;

import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What a node holds under the names of its messages. Most nodes hold one at a time, and a million
 * empty hash tables would be a large part of the heap, so one is made only while there are more.
 */
final class MessageTable<T> {
  private long firstId;
  private @Nullable T first;
  private @Nullable Long2ObjectHashMap<T> others;

  @Nullable T get(long id) {
    if (first != null && firstId == id) return first;
    return others == null ? null : others.get(id);
  }

  /** Returns what was there before. */
  @Nullable T put(long id, T value) {
    T before = remove(id);
    if (first == null) {
      firstId = id;
      first = value;
    } else {
      if (others == null) others = new Long2ObjectHashMap<>();
      others.put(id, value);
    }
    return before;
  }

  @Nullable T remove(long id) {
    if (first != null && firstId == id) {
      T removed = first;
      first = null;
      return removed;
    }
    if (others == null) return null;
    T removed = others.remove(id);
    if (others.isEmpty()) others = null;
    return removed;
  }
}
