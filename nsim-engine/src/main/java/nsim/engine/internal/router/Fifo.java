package nsim.engine.internal.router;

/**
 * A queue of fixed-width cells inside a router's state. All of a router's queues draw chunks from
 * one free list, so memory follows the packets in flight, while cells that are read in turn lie
 * side by side. A queue is one word, holding the indices of its first and last cells; 0 is empty.
 */
public final class Fifo {
  /** Chunks start at multiples of this. The last word of one is the index of the next. */
  static final int CHUNK = 16;

  private static final int LINK = CHUNK - 1;

  private Fifo() {}

  public static boolean isEmpty(long[] state, int queue) {
    return state[queue] == 0;
  }

  /** The first cell, or 0 if there is none. */
  public static int first(long[] state, int queue) {
    return (int) state[queue];
  }

  /** The cell after this one, or 0 if it is the last. */
  static int next(long[] state, int queue, int cell, int width) {
    if (cell == last(state, queue)) return 0;
    return endsChunk(cell, width) ? (int) state[cell | LINK] : cell + width;
  }

  /** Appends a cell and returns it. The state must have a free chunk: see {@link Routers#roomy}. */
  public static int push(long[] state, int queue, int width) {
    int last = last(state, queue);
    int first = first(state, queue);
    int cell = last + width;
    if (last == 0) {
      cell = take(state);
      first = cell;
    } else if (endsChunk(last, width)) {
      cell = take(state);
      state[last | LINK] = cell;
    }
    state[queue] = ((long) cell << Integer.SIZE) | first;
    return cell;
  }

  /** Removes the first cell, whose words stay readable until the next push. */
  public static void pop(long[] state, int queue, int width) {
    int cell = first(state, queue);
    if (cell == last(state, queue)) {
      state[queue] = 0;
      release(state, cell);
    } else if (endsChunk(cell, width)) {
      state[queue] += state[cell | LINK] - cell;
      release(state, cell);
    } else {
      state[queue] += width;
    }
  }

  static boolean hasFreeChunk(long[] state) {
    return state[Header.FREE_CHUNK] != 0;
  }

  static int freeChunks(long[] state) {
    int count = 0;
    for (long chunk = state[Header.FREE_CHUNK]; chunk != 0; chunk = state[(int) chunk | LINK]) {
      count++;
    }
    return count;
  }

  /** Frees the chunks from an index to the end of the state. */
  static void releaseFrom(long[] state, int start) {
    for (int chunk = state.length - CHUNK; chunk >= start; chunk -= CHUNK) release(state, chunk);
  }

  private static int last(long[] state, int queue) {
    return (int) (state[queue] >>> Integer.SIZE);
  }

  private static boolean endsChunk(int cell, int width) {
    return (cell & LINK) + 2 * width > LINK;
  }

  private static int take(long[] state) {
    int chunk = (int) state[Header.FREE_CHUNK];
    state[Header.FREE_CHUNK] = state[chunk | LINK];
    return chunk;
  }

  private static void release(long[] state, int cell) {
    state[cell | LINK] = state[Header.FREE_CHUNK];
    state[Header.FREE_CHUNK] = cell & ~LINK;
  }
}
