package nsim.engine.internal.state;

import java.util.Arrays;

/**
 * The allocator for a router's queues. The end of its array is cut into chunks of 16 longs. The
 * lowest free chunk is taken first, so what is in use stays together and in the cache.
 *
 * <p>Each chunk has a bit that is set while it is free, and 64 chunks are a group. The array begins
 * with the first group's bits. A longer array ends with those of its further groups, in reverse.
 */
final class ChunkPool {
  /** The first group's bits, and the lowest further group that has a free chunk, or 0. */
  private static final int FREE_BITS = 0;

  private static final int FREE_GROUP = 1;
  static final int HEADER_WORDS = 2;
  private static final int SHIFT = 4;

  /** Chunks start at multiples of this. */
  static final int WORDS = 1 << SHIFT;

  /** No cell takes a chunk's last word, which leaves room to say which chunk is next. */
  private static final int LAST = WORDS - 1;

  private static final int GROUP_SHIFT = SHIFT + 6;
  static final int GROUP_WORDS = 1 << GROUP_SHIFT;

  /** About as many chunks as the inputs of one window fill. */
  private static final int SOON_TAKEN = 3;

  private ChunkPool() {}

  /** An array whose pool starts at an index, with so many free chunks. */
  static long[] newArray(int start, int count) {
    long[] words = new long[lengthFor(start + count * WORDS)];
    releaseFrom(words, start);
    return words;
  }

  /** A copy with at least so many more free chunks. */
  static long[] grown(long[] words, int count) {
    int end = end(words);
    long[] grown = Arrays.copyOf(words, lengthFor(end + count * WORDS));
    Arrays.fill(grown, end, words.length, 0);
    int further = furtherGroups(words.length);
    System.arraycopy(words, words.length - further, grown, grown.length - further, further);
    releaseFrom(grown, end);
    return grown;
  }

  static boolean hasFree(long[] words) {
    return words[FREE_BITS] != 0 || words[FREE_GROUP] != 0;
  }

  /** Tells whether a cell of this width fits in its chunk. */
  static boolean hasRoom(int cell, int width) {
    return (cell & LAST) + width <= LAST;
  }

  static int free(long[] words) {
    int count = Long.bitCount(words[FREE_BITS]);
    for (int group = furtherGroups(words.length); group > 0; group--) {
      count += Long.bitCount(words[words.length - group]);
    }
    return count;
  }

  static int take(long[] words) {
    long bits = words[FREE_BITS];
    if (bits == 0) return takeFurther(words);
    words[FREE_BITS] = bits & (bits - 1);
    return Long.numberOfTrailingZeros(bits) << SHIFT;
  }

  private static int takeFurther(long[] words) {
    int group = (int) words[FREE_GROUP];
    long bits = words[words.length - group];
    long left = bits & (bits - 1);
    words[words.length - group] = left;
    if (left == 0) {
      int last = furtherGroups(words.length);
      int next = group + 1;
      while (next <= last && words[words.length - next] == 0) next++;
      words[FREE_GROUP] = next <= last ? next : 0;
    }
    return (group << GROUP_SHIFT) + (Long.numberOfTrailingZeros(bits) << SHIFT);
  }

  /** Frees the chunk that holds a cell. */
  static void release(long[] words, int cell) {
    int group = cell >>> GROUP_SHIFT;
    if (group == 0) {
      words[FREE_BITS] |= 1L << (cell >>> SHIFT);
    } else {
      words[words.length - group] |= 1L << (cell >>> SHIFT);
      long lowest = words[FREE_GROUP];
      words[FREE_GROUP] = lowest == 0 ? group : Math.min(lowest, group);
    }
  }

  /** The end of the part of the first group that the next visit is likely to touch. */
  static int busyEnd(long[] words) {
    long bits = words[FREE_BITS];
    for (int skipped = 0; skipped < SOON_TAKEN; skipped++) bits &= bits - 1;
    return Math.min(words.length, Long.numberOfTrailingZeros(bits) << SHIFT);
  }

  /** The end of the first group that is mostly free. */
  static int busyGroupsEnd(long[] words) {
    int group = 0;
    long bits = words[FREE_BITS];
    while (Long.bitCount(bits) <= Long.SIZE / 2 && group < furtherGroups(words.length)) {
      bits = words[words.length - ++group];
    }
    return Math.min(words.length, (group + 1) << GROUP_SHIFT);
  }

  private static void releaseFrom(long[] words, int start) {
    for (int chunk = start; chunk < end(words); chunk += WORDS) release(words, chunk);
  }

  private static int end(long[] words) {
    return (words.length - furtherGroups(words.length)) & -WORDS;
  }

  private static int lengthFor(int end) {
    int length = end;
    while (length - furtherGroups(length) < end) length++;
    return length;
  }

  private static int furtherGroups(int length) {
    return (length - 1) >>> GROUP_SHIFT;
  }
}
