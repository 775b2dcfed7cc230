package nsim.engine.pdes.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import nsim.engine.pdes.Time;

/**
 * A partition's discrete-event simulation (DES) queue, which holds the time at which each of its
 * processes is next due.
 *
 * <p>Processes that are due soon are kept in a bitset. A sweep visits them in order of number,
 * which is also their order in memory. Those that are due later wait in a heap, and idle ones cost
 * nothing.
 */
public final class DesQueue {
  /**
   * A process that is due more than this many windows ahead goes in the heap, which is cheaper than
   * passing over it in every sweep.
   */
  private static final int WINDOWS_SOON = 16;

  /** Fewer processes than this stay in the cache from one window to the next. */
  private static final int WORTH_PREFETCHING = 512;

  /** Far enough ahead that most of a process's neighbours have been fetched when it runs. */
  private static final int PREFETCH_DISTANCE = 64;

  private static final int PREFETCH_GROUP = 8;

  /** What a sweep does with the processes that are due. */
  public interface Step {
    /** Runs a process up to a limit, and returns its next time. */
    long advance(int process, long limit);

    /** Is told which processes are about to be advanced. */
    default void prefetch(int[] processes, int from, int to) {}
  }

  private final long[] times;
  private final long soonSpan;
  private final SparseBits soon;
  private final ProcessHeap later;
  private int[] due = new int[16];
  private long earliestSoon = Time.NEVER;

  /**
   * The queues of all partitions share the kernel's times and {@code heapPlaces}. Each touches only
   * the entries of its own processes.
   */
  public DesQueue(Kernel kernel, int[] heapPlaces) {
    times = kernel.times();
    soonSpan = kernel.afterLookaheads(0, WINDOWS_SOON);
    soon = new SparseBits(times.length);
    later = new ProcessHeap(heapPlaces);
  }

  /** Adds a process to this queue, at the time that the kernel has for it. */
  public void admit(int process) {
    long time = times[process];
    times[process] = Time.NEVER;
    wake(process, time);
  }

  /** Reports each process that is due before a time, perhaps twice. */
  public void forEachDue(long before, IntConsumer action) {
    IntConsumer ifDue =
        process -> {
          if (times[process] < before) action.accept(process);
        };
    later.forEachBefore(before, ifDue);
    for (int process = soon.next(0); process != SparseBits.NONE; process = soon.next(process + 1)) {
      ifDue.accept(process);
    }
  }

  /** Brings a process's time forward; a later time than its present one changes nothing. */
  public void wake(int process, long time) {
    if (time >= times[process]) return;
    times[process] = time;
    soon.add(process);
    if (time < earliestSoon) earliestSoon = time;
  }

  /** No process is due before this time. */
  public long earliest() {
    return Math.min(earliestSoon, later.firstTime());
  }

  /** Advances each process that is due before the limit, once. */
  public void sweep(long limit, Step step) {
    while (later.firstTime() < limit) {
      soon.add(later.first());
      later.put(later.first(), Time.NEVER);
    }
    long horizon = Time.afterOrNever(limit, soonSpan);
    earliestSoon = Time.NEVER;
    int count = 0;
    for (int process = soon.next(0); process != SparseBits.NONE; process = soon.next(process + 1)) {
      if (times[process] >= limit) {
        reschedule(process, horizon);
        continue;
      }
      if (count == due.length) due = Arrays.copyOf(due, 2 * count);
      due[count++] = process;
    }
    int fetched = count < WORTH_PREFETCHING ? count : 0;
    for (int index = 0; index < count; index++) {
      while (fetched < count && fetched <= index + PREFETCH_DISTANCE) {
        step.prefetch(due, fetched, Math.min(count, fetched + PREFETCH_GROUP));
        fetched += PREFETCH_GROUP;
      }
      times[due[index]] = step.advance(due[index], limit);
      reschedule(due[index], horizon);
    }
  }

  private void reschedule(int process, long horizon) {
    long time = times[process];
    if (time >= horizon) {
      soon.remove(process);
      later.put(process, time);
    } else if (time < earliestSoon) {
      earliestSoon = time;
    }
  }
}
