package nsim.engine.internal.rank;

import java.util.Objects;
import java.util.PriorityQueue;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * What one node has to do later. At one time, messages come before ranks, and each in its order.
 */
final class Alarms {
  private static final long AFTER_MESSAGES = 1L << 62;

  private record Alarm(long time, long order, Runnable action) implements Comparable<Alarm> {
    @Override
    public int compareTo(Alarm other) {
      return time != other.time ? Long.compare(time, other.time) : Long.compare(order, other.order);
    }
  }

  private @Nullable Alarm next;

  /** Most nodes never set two at once. */
  private @Nullable PriorityQueue<Alarm> later;

  private long count;
  private int growth;

  void forMessage(long time, Runnable action) {
    add(new Alarm(time, count++, action));
  }

  void forRank(long time, Runnable action) {
    add(new Alarm(time, AFTER_MESSAGES + count++, action));
  }

  private void add(Alarm alarm) {
    growth++;
    if (next == null) {
      next = alarm;
      return;
    }
    if (later == null) later = new PriorityQueue<>(2);
    if (alarm.compareTo(next) > 0) {
      later.add(alarm);
    } else {
      later.add(next);
      next = alarm;
    }
  }

  long nextTime() {
    return next == null ? Time.NEVER : next.time();
  }

  void runNext() {
    Alarm due = Objects.requireNonNull(next);
    next = later == null ? null : later.poll();
    growth--;
    due.action().run();
  }

  /** How many more are set than when this was last called. */
  int takeGrowth() {
    int taken = growth;
    growth = 0;
    return taken;
  }
}
