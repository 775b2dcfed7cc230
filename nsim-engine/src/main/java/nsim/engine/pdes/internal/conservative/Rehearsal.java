package nsim.engine.pdes.internal.conservative;

import java.util.HashMap;
import java.util.Map;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Calendar;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.ProcessHeap;

/**
 * Runs one partition ahead, by itself and in time order, to see when it will first affect another;
 * then puts everything back. What the processes output meanwhile is dropped.
 */
final class Rehearsal implements Context {
  private static final int MOST_EVENTS = 100_000;

  private final Kernel kernel;
  private final int index;
  private final Processes processes;
  private final ProcessHeap queue;
  private final Map<Integer, Object> saved = new HashMap<>();
  private long firstCrossing;
  private boolean halted;
  private int events;

  Rehearsal(Kernel kernel, int index, int[] heapPlaces) {
    this.kernel = kernel;
    this.index = index;
    queue = new ProcessHeap(heapPlaces);
    processes = kernel.model().open(this);
  }

  /** Looks at events before a time, and returns a time before which no input leaves from here. */
  long firstCrossing(Calendar calendar, long before) {
    firstCrossing = kernel.afterLookahead(before);
    halted = false;
    events = 0;
    calendar.forEachDue(before, process -> queue.put(process, kernel.times()[process]));
    while (kernel.afterLookahead(queue.firstTime()) < firstCrossing) {
      step(queue.first(), queue.firstTime());
    }

    kernel.count(Counter.READ_AHEAD_EVENTS, events);
    saved.forEach(processes::restore);
    saved.clear();
    while (queue.firstTime() != Time.NEVER) queue.put(queue.first(), Time.NEVER);
    return firstCrossing;
  }

  private void step(int process, long time) {
    save(process);
    try {
      queue.put(process, processes.advance(process, time + 1));
    } catch (RuntimeException thrown) {
      // It may only lack an input from elsewhere. If not, it will throw again in the real run.
      halted = true;
    }
    if (halted || events > MOST_EVENTS) {
      firstCrossing = Math.min(firstCrossing, kernel.afterLookahead(time));
    }
  }

  private void save(int process) {
    saved.computeIfAbsent(process, processes::save);
  }

  void release() {
    processes.close();
  }

  @Override
  public void send(
      int target, long time, int port, long first, long second, long third, long fourth) {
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

  /** What cannot be undone cannot be rehearsed, so it might send anything. */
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
