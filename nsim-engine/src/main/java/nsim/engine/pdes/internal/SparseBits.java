package nsim.engine.pdes.internal;

import org.jspecify.annotations.Nullable;

/**
 * A hierarchical bitset. Iterating over it in order takes time in proportion to its members, not to
 * its range.
 */
final class SparseBits {
  static final int NONE = -1;

  private final long[] words;

  /** Which words are not zero. */
  private final @Nullable SparseBits summary;

  SparseBits(int range) {
    words = new long[range / Long.SIZE + 1];
    summary = words.length > 1 ? new SparseBits(words.length) : null;
  }

  void add(int member) {
    int word = member >>> 6;
    if (words[word] == 0 && summary != null) summary.add(word);
    words[word] |= 1L << member;
  }

  void remove(int member) {
    int word = member >>> 6;
    words[word] &= ~(1L << member);
    if (words[word] == 0 && summary != null) summary.remove(word);
  }

  /** The least member that is at least {@code from}, which may equal the range. */
  int next(int from) {
    int word = from >>> 6;
    long rest = words[word] >>> from;
    if (rest != 0) return from + Long.numberOfTrailingZeros(rest);
    word = summary == null ? NONE : summary.next(word + 1);
    return word == NONE ? NONE : word * Long.SIZE + Long.numberOfTrailingZeros(words[word]);
  }
}
