package nsim.engine.pdes.internal;

import java.util.Arrays;
import nsim.engine.pdes.Time;

/**
 * When each of a partition's processes is next due. Those due soon are bits, swept in order of
 * number, which is their order in memory; the others wait in a heap, and idle ones cost nothing.
 */
public final class Calendar {
  /** A process further off than so many windows is cheaper in the heap than in every sweep. */
  private static final int WINDOWS_SOON = 16;

  /** Runs a process up to a limit, and returns its next time. */
  @FunctionalInterface
  public interface Step {
    long advance(int process, long limit);
  }

  /** The arrays that all calendars of a run share; each touches only its own processes. */
  public static final class Shared {
    private final long[] times;
    private final int[] heapPlaces;
    private final long soonSpan;

    public Shared(int processes, long lookahead) {
      times = new long[processes];
      Arrays.fill(times, Time.NEVER);
      heapPlaces = new int[processes];
      soonSpan = Math.min(lookahead, Time.NEVER / WINDOWS_SOON) * WINDOWS_SOON;
    }
  }

  private final long[] times;
  private final long soonSpan;
  private final SparseBits soon;
  private final ProcessHeap later;
  private long earliestSoon = Time.NEVER;

  public Calendar(Shared shared) {
    times = shared.times;
    soonSpan = shared.soonSpan;
    soon = new SparseBits(times.length);
    later = new ProcessHeap(shared.heapPlaces);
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
    for (int process = soon.next(0); process != SparseBits.NONE; process = soon.next(process + 1)) {
      long time = times[process];
      if (time < limit) {
        time = step.advance(process, limit);
        times[process] = time;
      }
      if (time >= horizon) {
        soon.remove(process);
        later.put(process, time);
      } else if (time < earliestSoon) {
        earliestSoon = time;
      }
    }
  }
}
