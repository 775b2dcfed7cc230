package nsim.engine.internal.router;

/**
 * A queue of fixed-width cells inside a router's state. All of a router's queues draw chunks from
 * one pool, so memory follows the packets in flight, while cells that are read in turn lie side by
 * side. A queue is one word, holding the indices of its first and last cells; 0 is empty.
 */
public final class Fifo {
  private static final int LINK = Chunks.LINK;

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
      cell = Chunks.take(state);
      first = cell;
    } else if (endsChunk(last, width)) {
      cell = Chunks.take(state);
      state[last | LINK] = cell;
    }
    state[queue] = ((long) cell << Integer.SIZE) | first;
    return cell;
  }

  /**
   * Removes the first cell, and returns the new first one, or 0. The words of the old one stay
   * readable until the next push.
   */
  public static int pop(long[] state, int queue, int width) {
    long ends = state[queue];
    int cell = (int) ends;
    if (cell == (int) (ends >>> Integer.SIZE)) {
      ends = 0;
      Chunks.release(state, cell);
    } else if (endsChunk(cell, width)) {
      ends += state[cell | LINK] - cell;
      Chunks.release(state, cell);
    } else {
      ends += width;
    }
    state[queue] = ends;
    return (int) ends;
  }

  private static int last(long[] state, int queue) {
    return (int) (state[queue] >>> Integer.SIZE);
  }

  private static boolean endsChunk(int cell, int width) {
    return (cell & LINK) + 2 * width > LINK;
  }
}
