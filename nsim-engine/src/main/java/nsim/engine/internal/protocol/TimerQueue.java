package nsim.engine.internal.protocol;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * Many timers, in the order that {@link Timers} describes. A busy node's timers are mostly set for
 * the same few delays, and so fall due in the order of their setting. Those wait in a line for
 * their kind, and only the others need a heap.
 */
final class TimerQueue {
  private static final long AFTER_MESSAGES = 1L << 62;

  private record Timer(long time, long order, Runnable action) implements Comparable<Timer> {
    @Override
    public int compareTo(Timer other) {
      return time != other.time ? Long.compare(time, other.time) : Long.compare(order, other.order);
    }
  }

  private final Deque<Timer> ofMessages = new ArrayDeque<>(1);
  private final Deque<Timer> ofRanks = new ArrayDeque<>(1);
  private final Queue<Timer> others = new PriorityQueue<>(1);
  private @Nullable Timer first;
  private long added;

  void add(long time, boolean forRank, Runnable action) {
    Timer timer = new Timer(time, (forRank ? AFTER_MESSAGES : 0) + added++, action);
    Deque<Timer> line = forRank ? ofRanks : ofMessages;
    if (line.isEmpty() || line.getLast().time <= time) line.add(timer);
    else others.add(timer);
    first = earlier(first, timer);
  }

  long firstTime() {
    return first == null ? Time.NEVER : first.time;
  }

  @SuppressWarnings("ReferenceEquality") // It is cheaper, and no two timers are equal.
  Runnable removeFirst() {
    Timer due = Objects.requireNonNull(first);
    if (due == ofMessages.peek()) {
      ofMessages.remove();
    } else if (due == ofRanks.peek()) {
      ofRanks.remove();
    } else {
      others.remove();
    }
    first = earlier(earlier(ofMessages.peek(), ofRanks.peek()), others.peek());
    return due.action;
  }

  private static @Nullable Timer earlier(@Nullable Timer one, @Nullable Timer other) {
    return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
  }
}
