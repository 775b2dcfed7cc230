package nsim.engine.pdes.internal;

import java.util.concurrent.atomic.AtomicLong;
import nsim.engine.pdes.Time;

/**
 * Holds the time at which a run is to pause or stop, and the time that it has reached. Any thread
 * may call it.
 */
public final class Control {
  private final AtomicLong stop;
  private final AtomicLong reached = new AtomicLong();
  private volatile long pause = Time.NEVER;
  private volatile boolean interrupted;

  /** Lets events run up to and including a time, which may be {@link Time#NEVER}. */
  public Control(long until) {
    stop = new AtomicLong(Time.afterOrNever(until, 1));
  }

  /**
   * The time of the next pause or of the stop, whichever is earlier. The protocol runs the events
   * before it, and then returns.
   */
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

  /** Sets the time of the next pause. No protocol may be running. */
  public void pauseBefore(long time) {
    pause = time;
  }

  public void interrupt() {
    interrupted = true;
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  /**
   * Notes that all events before a time have run, and tells whether the events at that time are to
   * run too.
   */
  public boolean proceedTo(long time) {
    if (time >= end() || interrupted) return false;
    reached.setRelease(time);
    return true;
  }

  public long reached() {
    return reached.get();
  }

  /** Copies the limits and the progress of another control. */
  public void follow(Control other) {
    stop.accumulateAndGet(other.stop(), Math::min);
    reached.setRelease(other.reached());
  }
}
