package nsim.engine.pdes;

import java.util.random.RandomGenerator;

/**
 * The event that an {@link EventModel} is handling, and all that it may do in answer. It is valid
 * only during the call that it is passed to. The kernel implements this interface, and may add
 * methods to it.
 */
public interface Event {
  /** Returns the process that the event happens in. */
  int process();

  /** Returns its time. */
  long time();

  /** Returns the process that scheduled it. */
  int source();

  /** Returns the kind that it was scheduled with. */
  int kind();

  /** Returns the first number that it was scheduled with. */
  long first();

  /** Returns the second number that it was scheduled with. */
  long second();

  /** Tells whether this process has another event at the same time, which will follow. */
  boolean hasAnotherNow();

  /**
   * Schedules an event after a delay: 0 or more in this process, the lookahead or more elsewhere.
   */
  void schedule(int target, long delay, int kind, long first, long second);

  /** Returns this process's random stream, which follows from the seed and is undone with it. */
  RandomGenerator random();

  /** Outputs three numbers, which reach {@link EventModel#commit} once the event is certain. */
  void publish(long first, long second, long third);
}
