package nsim.engine.internal.rank;

import java.util.PriorityQueue;
import nsim.engine.pdes.Time;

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

  private final PriorityQueue<Alarm> queue = new PriorityQueue<>(1);
  private long count;
  private int sizeReported;

  void forMessage(long time, Runnable action) {
    queue.add(new Alarm(time, count++, action));
  }

  void forRank(long time, Runnable action) {
    queue.add(new Alarm(time, AFTER_MESSAGES + count++, action));
  }

  long nextTime() {
    Alarm next = queue.peek();
    return next == null ? Time.NEVER : next.time();
  }

  void runNext() {
    queue.remove().action().run();
  }

  /** How many more are set than when this was last called. */
  int takeGrowth() {
    int growth = queue.size() - sizeReported;
    sizeReported += growth;
    return growth;
  }
}
