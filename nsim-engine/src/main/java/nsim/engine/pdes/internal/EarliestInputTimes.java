package nsim.engine.pdes.internal;

import java.util.Arrays;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Time;

/**
 * Computes a lower bound on the time of each process's next input, from the events and inputs that
 * exist now. It is a shortest-path search along the model's channels, from all of those at once.
 * The search goes no further than the caller needs, so its cost follows the activity and not the
 * model's size. One thread fills it, and any may then read it.
 */
public final class EarliestInputTimes {
  private final Kernel kernel;
  private final ProcessHeap frontier;
  private final Spreader spreader = new Spreader();

  /** The earliest time at which each process could act, and at which an input could come to it. */
  private final long[] acts;

  private final long[] inputs;
  private final int[] touched;
  private int touchedCount;

  /** A process that the search did not reach acts no earlier than this time. */
  private long unexplored;

  /** The two earliest inputs from processes that may send to all, and who sends the first. */
  private long firstBroadcast = Time.NEVER;

  private long secondBroadcast = Time.NEVER;
  private int firstBroadcaster;

  public EarliestInputTimes(Kernel kernel) {
    this.kernel = kernel;
    int processes = kernel.model().processes();
    frontier = new ProcessHeap(new int[processes]);
    touched = new int[processes];
    acts = new long[processes];
    Arrays.fill(acts, Time.NEVER);
    inputs = acts.clone();
  }

  public void clear() {
    while (touchedCount > 0) {
      int process = touched[--touchedCount];
      acts[process] = Time.NEVER;
      inputs[process] = Time.NEVER;
      frontier.put(process, Time.NEVER);
    }
    firstBroadcast = Time.NEVER;
    secondBroadcast = Time.NEVER;
  }

  /** Notes that a process has an event at this time which has not run. */
  public void addEvent(int process, long time) {
    if (time >= acts[process]) return;
    if (acts[process] == Time.NEVER) touched[touchedCount++] = process;
    acts[process] = time;
    frontier.put(process, time);
  }

  /** Notes that an input for this time is on its way to a process, or could be. */
  public void addInput(int process, long time) {
    addEvent(process, time);
    inputs[process] = Math.min(inputs[process], time);
  }

  /**
   * Extends the search to every effect that starts before a time. All events before that time must
   * have been added.
   */
  public void spreadUntil(long time) {
    while (frontier.firstTime() < Math.min(time, firstBroadcast)) {
      spreader.process = frontier.first();
      frontier.put(spreader.process, Time.NEVER);
      kernel.model().channels(spreader.process, spreader);
    }
    unexplored = Math.min(time, firstBroadcast);
  }

  /** No input can come to the process before this time. */
  public long horizon(int process) {
    long broadcast = process == firstBroadcaster ? secondBroadcast : firstBroadcast;
    return Math.min(Math.min(inputs[process], broadcast), kernel.afterLookahead(unexplored));
  }

  private final class Spreader implements Channels {
    private int process;

    @Override
    public void to(int target, long leastDelay) {
      if (target != process) addInput(target, Time.afterOrNever(acts[process], leastDelay));
    }

    @Override
    public void toAll() {
      long arrival = kernel.afterLookahead(acts[process]);
      if (firstBroadcast == Time.NEVER) {
        firstBroadcast = arrival;
        firstBroadcaster = process;
      } else {
        secondBroadcast = Math.min(secondBroadcast, arrival);
      }
    }
  }
}
