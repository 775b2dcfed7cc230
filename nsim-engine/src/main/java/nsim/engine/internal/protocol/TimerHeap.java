package nsim.engine.internal.protocol;

import java.util.Arrays;
import java.util.Objects;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/** A binary heap of timers in the order that {@link Timers} describes, with no object for each. */
final class TimerHeap {
  private static final long AFTER_MESSAGES = 1L << 62;

  /** Each timer's time, and then its order among those of that time. */
  private long[] keys = new long[4];

  private @Nullable Runnable[] actions = new Runnable[2];
  private int size;
  private long added;

  void add(long time, boolean forRank, Runnable action) {
    if (size == actions.length) {
      actions = Arrays.copyOf(actions, 2 * size);
      keys = Arrays.copyOf(keys, 4 * size);
    }
    siftUp(size++, time, (forRank ? AFTER_MESSAGES : 0) + added++, action);
  }

  long firstTime() {
    return size == 0 ? Time.NEVER : time(0);
  }

  Runnable removeFirst() {
    Runnable first = Objects.requireNonNull(actions[0]);
    int last = --size;
    // The last timer nearly always belongs at the bottom, so the hole sinks all the way first.
    int hole = 0;
    for (int child = 1; child < last; child = 2 * hole + 1) {
      child += oneIfBefore(time(child + 1), order(child + 1), child);
      move(child, hole);
      hole = child;
    }
    if (hole != last) siftUp(hole, time(last), order(last), actions[last]);
    actions[last] = null;
    return first;
  }

  private void siftUp(int hole, long time, long order, @Nullable Runnable action) {
    while (hole > 0 && oneIfBefore(time, order, (hole - 1) / 2) == 1) {
      move((hole - 1) / 2, hole);
      hole = (hole - 1) / 2;
    }
    set(hole, time, order, action);
  }

  /** Compares by subtracting with a borrow, since a branch would be mispredicted half the time. */
  private int oneIfBefore(long time, long order, int index) {
    long borrow = (order - order(index)) >>> (Long.SIZE - 1);
    return (int) ((time - time(index) - borrow) >>> (Long.SIZE - 1));
  }

  private void move(int from, int to) {
    set(to, time(from), order(from), actions[from]);
  }

  private void set(int index, long time, long order, @Nullable Runnable action) {
    keys[2 * index] = time;
    keys[2 * index + 1] = order;
    actions[index] = action;
  }

  private long time(int index) {
    return keys[2 * index];
  }

  private long order(int index) {
    return keys[2 * index + 1];
  }
}
