package nsim.engine.internal.protocol;

import java.util.Objects;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * One node's timers, in order of time. Of those that are due at the same time, the timers of
 * messages run before those that resume ranks, so a rank sees all that has arrived. Timers of one
 * kind run in the order in which they were set.
 */
public final class Timers {
  private long nextTime = Time.NEVER;

  /** Most nodes never set two timers at once. Until one does, these fields stand for its queue. */
  private @Nullable Runnable only;

  private boolean onlyIsForRank;
  private @Nullable TimerQueue queue;
  private int countChange;

  void forMessage(long time, Runnable action) {
    add(time, /* forRank= */ false, action);
  }

  public void forRank(long time, Runnable action) {
    add(time, /* forRank= */ true, action);
  }

  private void add(long time, boolean forRank, Runnable action) {
    if (only != null) {
      queue = new TimerQueue();
      queue.add(nextTime, onlyIsForRank, only);
      only = null;
    }
    if (queue == null) {
      only = action;
      onlyIsForRank = forRank;
    } else {
      queue.add(time, forRank, action);
    }
    nextTime = Math.min(nextTime, time);
    countChange++;
  }

  public long nextTime() {
    return nextTime;
  }

  public void runNext() {
    Runnable due = queue == null ? Objects.requireNonNull(only) : queue.removeFirst();
    only = null;
    nextTime = queue == null ? Time.NEVER : queue.firstTime();
    countChange--;
    due.run();
  }

  /** Returns the change in the number of pending timers since the previous call. */
  public int takeCountChange() {
    int taken = countChange;
    countChange = 0;
    return taken;
  }
}
