package nsim.engine.internal.protocol;

import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A map from message identifiers to values, optimised for having at most one entry. That is all
 * that most nodes need, and a million empty hash tables would fill much of the heap. A hash table
 * exists only while there are more entries.
 */
final class MessageTable<T> {
  private long firstId;
  private @Nullable T first;
  private @Nullable Long2ObjectHashMap<T> others;

  @Nullable T get(long id) {
    if (first != null && firstId == id) return first;
    return others == null ? null : others.get(id);
  }

  /** Returns the value that the identifier had before, or null. */
  @Nullable T put(long id, T value) {
    if (first == null ? others == null : firstId == id) {
      T before = first;
      firstId = id;
      first = value;
      return before;
    }
    if (others == null) others = new Long2ObjectHashMap<>();
    return others.put(id, value);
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
