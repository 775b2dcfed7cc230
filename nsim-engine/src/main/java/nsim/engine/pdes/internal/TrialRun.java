package nsim.engine.pdes.internal;

import java.util.HashMap;
import java.util.Map;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;

/**
 * Runs one partition ahead on trial, by itself and in time order, and then restores its state. That
 * shows when it will first affect another partition, or how much work is coming. What the processes
 * output meanwhile is dropped.
 */
public final class TrialRun implements Context {
  private static final int MOST_EVENTS = 100_000;

  private final Kernel kernel;
  private final int index;
  private final Processes processes;
  private final ProcessHeap queue;
  private final Map<Integer, Object> saved = new HashMap<>();
  private int running;
  private long now;
  private long firstCrossing;
  private boolean halted;
  private boolean failed;
  private long events;

  public TrialRun(Kernel kernel, int index, int[] heapPlaces) {
    this.kernel = kernel;
    this.index = index;
    queue = new ProcessHeap(heapPlaces);
    processes = kernel.model().open(this);
  }

  /** Looks at events before a time, and returns a time before which no input leaves from here. */
  public long firstCrossing(DesQueue desQueue, long before) {
    firstCrossing = kernel.afterLookahead(before);
    halted = false;
    events = 0;
    desQueue.forEachDue(before, process -> queue.put(process, kernel.times()[process]));
    while (kernel.afterLookahead(queue.firstTime()) < firstCrossing) {
      step(queue.first(), queue.firstTime());
    }

    putBack();
    return firstCrossing;
  }

  /** Has a process of this partition take part in the next {@link #runAhead}. */
  public void admit(int process) {
    queue.put(process, kernel.times()[process]);
  }

  /**
   * Runs the events before a time, up to about {@code mostEvents} of them, even if they send to
   * other partitions. A process stops at any event that could not be undone.
   */
  public void runAhead(long before, long mostEvents) {
    events = 0;
    failed = false;
    while (queue.firstTime() < before && events < mostEvents && !failed) {
      int process = queue.first();
      halted = false;
      step(process, queue.firstTime());
      if (halted) queue.put(process, Time.NEVER);
    }
    putBack();
  }

  private void putBack() {
    kernel.count(Counter.READ_AHEAD_EVENTS, events);
    saved.forEach(processes::restore);
    saved.clear();
    while (queue.firstTime() != Time.NEVER) queue.put(queue.first(), Time.NEVER);
  }

  private void step(int process, long time) {
    save(process);
    running = process;
    now = time;
    try {
      queue.put(process, processes.advance(process, time + 1));
    } catch (OutOfMemoryError exhausted) {
      throw exhausted;
    } catch (Throwable thrown) {
      // The exception may only be due to a missing input from another partition. If not, it will be
      // thrown again in the real run.
      halted = true;
      failed = true;
    }
    if (halted || events > MOST_EVENTS) {
      firstCrossing = Math.min(firstCrossing, kernel.afterLookahead(time));
    }
  }

  private void save(int process) {
    saved.computeIfAbsent(process, processes::save);
  }

  public void release() {
    processes.close();
  }

  @Override
  public void send(
      int target, long time, int port, long first, long second, long third, long fourth) {
    kernel.sendCheck().verify(running, now, target, time);
    if (kernel.owners()[target] != index) {
      firstCrossing = Math.min(firstCrossing, time);
      return;
    }
    save(target);
    long due = processes.receive(target, time, port, first, second, third, fourth);
    if (due < queue.timeOf(target)) queue.put(target, due);
  }

  @Override
  public void publish(long first, long second, long third) {}

  /**
   * Nothing in a trial is certain. A process that stops for that reason might send anything from
   * this time on.
   */
  @Override
  public boolean isCertain(long time) {
    halted = true;
    return false;
  }

  @Override
  public void countEvent() {
    events++;
  }

  @Override
  public void stopAfter(long time) {
    halted = true;
  }
}
