package nsim.engine.internal.router;

/**
 * The pool from which a router's queues take their memory. The lowest free chunk is taken first, so
 * what is in use stays together at the front of the state.
 */
final class Chunks {
  private static final int SHIFT = 4;

  /** Chunks start at multiples of this. */
  static final int WORDS = 1 << SHIFT;

  /** No cell takes a chunk's last word, which leaves room to say which chunk is next. */
  private static final int LINK = WORDS - 1;

  /** Chunks below this index have a bit in the header; those beyond, which are rare, are listed. */
  private static final int BITS_END = Long.SIZE * WORDS;

  /** About as many chunks as the inputs of one window fill. */
  private static final int SOON_TAKEN = 3;

  private Chunks() {}

  static boolean hasFree(long[] state) {
    return state[Header.FREE_BITS] != 0 || state[Header.FREE_LIST] != 0;
  }

  /** Tells whether a cell of this width fits in its chunk. */
  static boolean hasRoom(int cell, int width) {
    return (cell & LINK) + width <= LINK;
  }

  static int free(long[] state) {
    int count = Long.bitCount(state[Header.FREE_BITS]);
    for (long chunk = state[Header.FREE_LIST]; chunk != 0; chunk = state[(int) chunk | LINK]) {
      count++;
    }
    return count;
  }

  static int take(long[] state) {
    long bits = state[Header.FREE_BITS];
    if (bits != 0) {
      state[Header.FREE_BITS] = bits & (bits - 1);
      return Long.numberOfTrailingZeros(bits) << SHIFT;
    }
    int chunk = (int) state[Header.FREE_LIST];
    state[Header.FREE_LIST] = state[chunk | LINK];
    return chunk;
  }

  /** Frees the chunk that holds a cell. */
  static void release(long[] state, int cell) {
    if (cell < BITS_END) {
      state[Header.FREE_BITS] |= 1L << (cell >>> SHIFT);
    } else {
      state[cell | LINK] = state[Header.FREE_LIST];
      state[Header.FREE_LIST] = cell & ~LINK;
    }
  }

  /** Frees the chunks from an index to the end of the state. */
  static void releaseFrom(long[] state, int start) {
    for (int chunk = state.length - WORDS; chunk >= start; chunk -= WORDS) release(state, chunk);
  }

  /** The end of the part that the next visit is likely to touch. */
  static int busyEnd(long[] state) {
    long bits = state[Header.FREE_BITS];
    for (int skipped = 0; skipped < SOON_TAKEN; skipped++) bits &= bits - 1;
    return Math.min(state.length, Long.numberOfTrailingZeros(bits) << SHIFT);
  }
}
