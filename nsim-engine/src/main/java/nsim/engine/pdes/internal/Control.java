package nsim.engine.pdes.internal;

import java.util.concurrent.atomic.AtomicLong;
import nsim.engine.pdes.Time;

/** How far a run is to go and how far it has come. Any thread may call it. */
public final class Control {
  private final AtomicLong stop;
  private final AtomicLong reached = new AtomicLong();
  private volatile long pause = Time.NEVER;
  private volatile boolean interrupted;

  /** Lets events run up to and including a time, which may be {@link Time#NEVER}. */
  public Control(long until) {
    stop = new AtomicLong(Time.afterOrNever(until, 1));
  }

  /** Events before this time are to run, and then the protocol is to return. */
  public long end() {
    return Math.min(stop.get(), pause);
  }

  /** Events from this time on are never to run. */
  public long stop() {
    return stop.get();
  }

  public void stopAfter(long time) {
    stop.accumulateAndGet(Time.afterOrNever(time, 1), Math::min);
  }

  /** Only while no protocol is running. */
  public void pauseBefore(long time) {
    pause = time;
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

  /** Takes over how far another is to go, and has come. */
  public void follow(Control other) {
    stop.accumulateAndGet(other.stop(), Math::min);
    reached.setRelease(other.reached());
  }
}
