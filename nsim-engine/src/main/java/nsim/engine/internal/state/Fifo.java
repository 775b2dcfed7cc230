package nsim.engine.internal.state;

/**
 * A queue of cells inside a router's array. All of a router's queues draw chunks from one pool, so
 * memory follows the packets in flight, while cells that are read in turn lie side by side.
 *
 * <p>A queue is one word, holding the index of its first cell and the index after its last; 0 is
 * empty. Cells may differ in width. Each begins with a time, so a negative word in its place can
 * say where the queue goes on.
 */
final class Fifo {
  private static final long END = -1L << Integer.SIZE;

  private Fifo() {}

  static boolean isEmpty(long[] words, int queue) {
    return words[queue] == 0;
  }

  /** The first cell, or 0 if there is none. */
  static int first(long[] words, int queue) {
    return (int) words[queue];
  }

  /** The cell after one of this width, or 0 if it is the last. */
  static int next(long[] words, int queue, int cell, int width) {
    int next = cell + width;
    if (next == end(words[queue])) return 0;
    return words[next] < 0 ? (int) ~words[next] : next;
  }

  /**
   * Appends a cell and returns it. There must be a free chunk: see {@link
   * RouterState#withFreeChunk}.
   */
  static int push(long[] words, int queue, int width) {
    long ends = words[queue];
    int first = (int) ends;
    int cell = end(ends);
    if (ends == 0) {
      cell = ChunkPool.take(words);
      first = cell;
    } else if (!ChunkPool.hasRoom(cell, width)) {
      int chunk = ChunkPool.take(words);
      words[cell] = ~chunk;
      cell = chunk;
    }
    words[queue] = ((long) (cell + width) << Integer.SIZE) | first;
    return cell;
  }

  /**
   * Removes the first cell, and returns the new first one, or 0. The words of the old one stay
   * readable until the next push.
   */
  static int pop(long[] words, int queue, int width) {
    long ends = words[queue];
    int cell = (int) ends;
    int next = cell + width;
    if (next == end(ends)) {
      ChunkPool.release(words, cell);
      words[queue] = 0;
      return 0;
    }
    if (words[next] < 0) {
      next = (int) ~words[next];
      ChunkPool.release(words, cell);
    }
    words[queue] = (ends & END) | next;
    return next;
  }

  private static int end(long ends) {
    return (int) (ends >>> Integer.SIZE);
  }
}
