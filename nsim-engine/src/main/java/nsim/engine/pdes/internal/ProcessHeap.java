package nsim.engine.pdes.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import nsim.engine.pdes.Time;

/** Processes in order of time, then number. Each is in it at most once, and can be moved. */
public final class ProcessHeap {
  /** Each process's place in the heap, counted from 1; 0 when absent. */
  private final int[] places;

  private int[] processes = new int[16];
  private long[] times = new long[16];
  private int size;

  /** Heaps that never hold the same process may share their array of places. */
  public ProcessHeap(int[] places) {
    this.places = places;
  }

  public long firstTime() {
    return size == 0 ? Time.NEVER : times[1];
  }

  public int first() {
    return processes[1];
  }

  /** Adds or moves a process; a time of never removes it. */
  public void put(int process, long time) {
    int place = places[process];
    if (time != Time.NEVER) {
      settle(place == 0 ? extend() : place, process, time);
    } else if (place != 0) {
      places[process] = 0;
      int last = size--;
      if (place != last) settle(place, processes[last], times[last]);
    }
  }

  private int extend() {
    if (++size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      processes = Arrays.copyOf(processes, 2 * size);
    }
    return size;
  }

  private void settle(int place, int process, long time) {
    while (place > 1 && !precedes(place / 2, process, time)) {
      set(place, processes[place / 2], times[place / 2]);
      place /= 2;
    }
    for (int child = 2 * place; child <= size; child = 2 * place) {
      if (child < size && precedes(child + 1, processes[child], times[child])) child++;
      if (!precedes(child, process, time)) break;
      set(place, processes[child], times[child]);
      place = child;
    }
    set(place, process, time);
  }

  private boolean precedes(int place, int process, long time) {
    return times[place] < time || (times[place] == time && processes[place] < process);
  }

  private void set(int place, int process, long time) {
    processes[place] = process;
    times[place] = time;
    places[process] = place;
  }

  /** The process's time, or never if it is absent. */
  public long timeOf(int process) {
    return places[process] == 0 ? Time.NEVER : times[places[process]];
  }

  /** Reports the processes before a time, in no particular order. The action must not move any. */
  public void forEachBefore(long time, IntConsumer action) {
    visit(1, time, action);
  }

  private void visit(int place, long before, IntConsumer action) {
    if (place > size || times[place] >= before) return;
    action.accept(processes[place]);
    visit(2 * place, before, action);
    visit(2 * place + 1, before, action);
  }
}
