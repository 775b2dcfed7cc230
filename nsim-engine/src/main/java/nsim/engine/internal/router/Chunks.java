package nsim.engine.internal.router;

import java.util.Arrays;

/**
 * The pool from which a router's queues take their memory. The lowest free chunk is taken first, so
 * what is in use stays together at the front of the state.
 *
 * <p>Each chunk has a bit that is set while it is free. The header has the word for the first group
 * of 64. A longer state ends with the words for its further groups, in reverse.
 */
final class Chunks {
  private static final int SHIFT = 4;

  /** Chunks start at multiples of this. */
  static final int WORDS = 1 << SHIFT;

  /** No cell takes a chunk's last word, which leaves room to say which chunk is next. */
  private static final int LAST = WORDS - 1;

  private static final int GROUP_SHIFT = SHIFT + 6;
  static final int GROUP_WORDS = 1 << GROUP_SHIFT;

  /** About as many chunks as the inputs of one window fill. */
  private static final int SOON_TAKEN = 3;

  private Chunks() {}

  /** A state whose pool starts at an index, with so many free chunks. */
  static long[] newState(int start, int count) {
    long[] state = new long[lengthFor(start + count * WORDS)];
    releaseFrom(state, start);
    return state;
  }

  /** A copy with at least so many more free chunks. */
  static long[] grown(long[] state, int count) {
    int end = end(state);
    long[] grown = Arrays.copyOf(state, lengthFor(end + count * WORDS));
    Arrays.fill(grown, end, state.length, 0);
    int further = furtherGroups(state.length);
    System.arraycopy(state, state.length - further, grown, grown.length - further, further);
    releaseFrom(grown, end);
    return grown;
  }

  static boolean hasFree(long[] state) {
    return state[Header.FREE_BITS] != 0 || state[Header.FREE_GROUP] != 0;
  }

  /** Tells whether a cell of this width fits in its chunk. */
  static boolean hasRoom(int cell, int width) {
    return (cell & LAST) + width <= LAST;
  }

  static int free(long[] state) {
    int count = Long.bitCount(state[Header.FREE_BITS]);
    for (int group = furtherGroups(state.length); group > 0; group--) {
      count += Long.bitCount(state[state.length - group]);
    }
    return count;
  }

  static int take(long[] state) {
    long bits = state[Header.FREE_BITS];
    if (bits == 0) return takeFurther(state);
    state[Header.FREE_BITS] = bits & (bits - 1);
    return Long.numberOfTrailingZeros(bits) << SHIFT;
  }

  private static int takeFurther(long[] state) {
    int group = (int) state[Header.FREE_GROUP];
    long bits = state[state.length - group];
    long left = bits & (bits - 1);
    state[state.length - group] = left;
    if (left == 0) {
      int last = furtherGroups(state.length);
      int next = group + 1;
      while (next <= last && state[state.length - next] == 0) next++;
      state[Header.FREE_GROUP] = next <= last ? next : 0;
    }
    return (group << GROUP_SHIFT) + (Long.numberOfTrailingZeros(bits) << SHIFT);
  }

  /** Frees the chunk that holds a cell. */
  static void release(long[] state, int cell) {
    int group = cell >>> GROUP_SHIFT;
    if (group == 0) {
      state[Header.FREE_BITS] |= 1L << (cell >>> SHIFT);
    } else {
      state[state.length - group] |= 1L << (cell >>> SHIFT);
      long lowest = state[Header.FREE_GROUP];
      state[Header.FREE_GROUP] = lowest == 0 ? group : Math.min(lowest, group);
    }
  }

  /** The end of the part of the first group that the next visit is likely to touch. */
  static int busyEnd(long[] state) {
    long bits = state[Header.FREE_BITS];
    for (int skipped = 0; skipped < SOON_TAKEN; skipped++) bits &= bits - 1;
    return Math.min(state.length, Long.numberOfTrailingZeros(bits) << SHIFT);
  }

  /** The end of the first group that is mostly free. */
  static int busyGroupsEnd(long[] state) {
    int group = 0;
    long bits = state[Header.FREE_BITS];
    while (Long.bitCount(bits) <= Long.SIZE / 2 && group < furtherGroups(state.length)) {
      bits = state[state.length - ++group];
    }
    return Math.min(state.length, (group + 1) << GROUP_SHIFT);
  }

  private static void releaseFrom(long[] state, int start) {
    for (int chunk = start; chunk < end(state); chunk += WORDS) release(state, chunk);
  }

  private static int end(long[] state) {
    return (state.length - furtherGroups(state.length)) & -WORDS;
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
