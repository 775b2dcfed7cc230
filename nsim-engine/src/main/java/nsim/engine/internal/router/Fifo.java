package nsim.engine.internal.router;

/**
 * A queue of cells inside a router's state. All of a router's queues draw chunks from one pool, so
 * memory follows the packets in flight, while cells that are read in turn lie side by side.
 *
 * <p>A queue is one word, holding the index of its first cell and the index after its last; 0 is
 * empty. Cells may differ in width. Each begins with a time, so a negative word in its place can
 * say where the queue goes on.
 */
public final class Fifo {
  private static final long END = -1L << Integer.SIZE;

  private Fifo() {}

  public static boolean isEmpty(long[] state, int queue) {
    return state[queue] == 0;
  }

  /** The first cell, or 0 if there is none. */
  public static int first(long[] state, int queue) {
    return (int) state[queue];
  }

  /** The cell after one of this width, or 0 if it is the last. */
  static int next(long[] state, int queue, int cell, int width) {
    int next = cell + width;
    if (next == end(state[queue])) return 0;
    return state[next] < 0 ? (int) ~state[next] : next;
  }

  /** Appends a cell and returns it. The state must have a free chunk: see {@link Routers#roomy}. */
  public static int push(long[] state, int queue, int width) {
    long ends = state[queue];
    int first = (int) ends;
    int cell = end(ends);
    if (ends == 0) {
      cell = Chunks.take(state);
      first = cell;
    } else if (!Chunks.hasRoom(cell, width)) {
      int chunk = Chunks.take(state);
      state[cell] = ~chunk;
      cell = chunk;
    }
    state[queue] = ((long) (cell + width) << Integer.SIZE) | first;
    return cell;
  }

  /**
   * Removes the first cell, and returns the new first one, or 0. The words of the old one stay
   * readable until the next push.
   */
  public static int pop(long[] state, int queue, int width) {
    long ends = state[queue];
    int cell = (int) ends;
    int next = cell + width;
    if (next == end(ends)) {
      Chunks.release(state, cell);
      state[queue] = 0;
      return 0;
    }
    if (state[next] < 0) {
      next = (int) ~state[next];
      Chunks.release(state, cell);
    }
    state[queue] = (ends & END) | next;
    return next;
  }

  private static int end(long ends) {
    return (int) (ends >>> Integer.SIZE);
  }
}
