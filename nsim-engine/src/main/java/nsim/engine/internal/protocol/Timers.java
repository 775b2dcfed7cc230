package nsim.engine.internal.protocol;

import java.util.Objects;
import java.util.PriorityQueue;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * One node's timers, in order of time. Of those that are due at the same time, the timers of
 * messages run before those that resume ranks, so a rank sees all that has arrived. Timers of one
 * kind run in the order in which they were set.
 */
public final class Timers {
  private static final long AFTER_MESSAGES = 1L << 62;

  private record Timer(long time, long order, Runnable action) implements Comparable<Timer> {
    @Override
    public int compareTo(Timer other) {
      return time != other.time ? Long.compare(time, other.time) : Long.compare(order, other.order);
    }
  }

  private @Nullable Timer next;

  /** All timers but the next. It is made on demand, since most nodes never set two at once. */
  private @Nullable PriorityQueue<Timer> later;

  private long count;
  private int countChange;

  void forMessage(long time, Runnable action) {
    add(new Timer(time, count++, action));
  }

  public void forRank(long time, Runnable action) {
    add(new Timer(time, AFTER_MESSAGES + count++, action));
  }

  private void add(Timer timer) {
    countChange++;
    if (next == null) {
      next = timer;
      return;
    }
    if (later == null) later = new PriorityQueue<>(2);
    if (timer.compareTo(next) > 0) {
      later.add(timer);
    } else {
      later.add(next);
      next = timer;
    }
  }

  public long nextTime() {
    return next == null ? Time.NEVER : next.time();
  }

  public void runNext() {
    Timer due = Objects.requireNonNull(next);
    next = later == null ? null : later.poll();
    countChange--;
    due.action().run();
  }

  /** Returns the change in the number of pending timers since the previous call. */
  public int takeCountChange() {
    int taken = countChange;
    countChange = 0;
    return taken;
  }
}
