package nsim.engine.pdes.internal;

import java.util.concurrent.atomic.AtomicLong;
import nsim.engine.pdes.Time;

/** How far a run is to go and how far it has come. Any thread may call it. */
public final class Control {
  private final AtomicLong end;
  private final AtomicLong reached = new AtomicLong();
  private volatile boolean interrupted;

  /** Lets events run up to and including a time, which may be {@link Time#NEVER}. */
  public Control(long until) {
    end = new AtomicLong(Time.afterOrNever(until, 1));
  }

  /** Events before this time are to run. */
  public long end() {
    return end.get();
  }

  public void stopAfter(long time) {
    end.accumulateAndGet(Time.afterOrNever(time, 1), Math::min);
  }

  public void interrupt() {
    interrupted = true;
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  /** Notes that all events before a time have run, and tells whether to go on with that time. */
  public boolean proceedTo(long time) {
    if (time >= end() || interrupted) return false;
    reached.setRelease(time);
    return true;
  }

  public long reached() {
    return reached.get();
  }
}
