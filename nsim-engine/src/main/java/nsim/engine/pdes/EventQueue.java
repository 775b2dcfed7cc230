package nsim.engine.pdes;

import java.util.Arrays;

/**
 * The pending events of one process, as a binary heap inside one array, which also holds the other
 * numbers that the kernel keeps for the process. Events are ordered by time, then by a key made of
 * their source and the source's own count, which no partitioning can change.
 */
final class EventQueue {
  private static final int SIZE = 0;

  /**
   * The indices of three counters: the events that the process has scheduled, the events that it
   * has handled, and the random numbers that it has drawn.
   */
  static final int SCHEDULED = 1;

  static final int HANDLED = 2;
  static final int DRAWN = 3;
  static final int DIGEST = 4;

  /** Events before this time have been handled. */
  static final int REACHED = 5;

  /** The index of the earliest event, whose words are the following five. */
  static final int FRONT = 6;

  static final int TIME = 0;
  static final int KEY = 1;
  static final int KIND = 2;
  static final int FIRST = 3;
  static final int SECOND = 4;
  private static final int WORDS = 5;

  private EventQueue() {}

  static long[] empty() {
    return new long[FRONT + 2 * WORDS];
  }

  /** A copy with no spare room, so that equal queues have equal arrays. */
  static long[] trimmed(long[] queue) {
    return Arrays.copyOf(queue, index((int) queue[SIZE]));
  }

  static long nextTime(long[] queue) {
    return queue[SIZE] == 0 ? Time.NEVER : queue[FRONT + TIME];
  }

  /** Returns the queue, which is a new array if it had to grow. */
  static long[] add(long[] queue, long time, long key, int kind, long first, long second) {
    int place = (int) queue[SIZE]++;
    if (index(place) == queue.length) queue = Arrays.copyOf(queue, index(2 * place + 1));
    while (place > 0 && !precedes(queue, index((place - 1) / 2), time, key)) {
      move(queue, index((place - 1) / 2), index(place));
      place = (place - 1) / 2;
    }
    int event = index(place);
    queue[event + TIME] = time;
    queue[event + KEY] = key;
    queue[event + KIND] = kind;
    queue[event + FIRST] = first;
    queue[event + SECOND] = second;
    return queue;
  }

  static void removeFront(long[] queue) {
    int size = (int) --queue[SIZE];
    int last = index(size);
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      int left = index(child);
      if (child + 1 < size
          && precedes(queue, left + WORDS, queue[left + TIME], queue[left + KEY])) {
        child++;
      }
      if (!precedes(queue, index(child), queue[last + TIME], queue[last + KEY])) break;
      move(queue, index(child), index(place));
      place = child;
    }
    move(queue, last, index(place));
  }

  private static int index(int place) {
    return FRONT + place * WORDS;
  }

  private static boolean precedes(long[] queue, int event, long time, long key) {
    return queue[event + TIME] < time || (queue[event + TIME] == time && queue[event + KEY] < key);
  }

  private static void move(long[] queue, int from, int to) {
    for (int word = 0; word < WORDS; word++) queue[to + word] = queue[from + word];
  }
}
