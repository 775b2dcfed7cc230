package nsim.engine.pdes.internal;

import nsim.engine.pdes.Time;

/**
 * An observer for which the run is paused at chosen simulated times. It is called on one thread,
 * under any protocol.
 */
public interface Pauses {
  /** Never pauses the run. */
  Pauses NONE = (_, _) -> Time.NEVER;

  /**
   * Called at time 0 and then at each time that it returns, with every event before that time
   * committed and no later one run. Inputs for later times may or may not have been received, and a
   * protocol may pause after a model's last event.
   *
   * @param quietUntil no event comes before this time; how tight that is depends on the protocol
   * @return the next time at which to be called, later than this one, or never
   */
  long pausedBefore(long time, long quietUntil);
}
