package nsim.engine.pdes.internal.conservative;

import java.util.Arrays;
import java.util.List;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Protocol;

/**
 * The {@link Window} protocol, with its partitions merged into one for as long as rounds are small.
 * Every partition costs time in every round, and only rounds that are large enough to run in
 * parallel win that back.
 *
 * <p>It merges or divides the partitions once the time lost by not doing so exceeds the cost of the
 * change. Both are counted in units of about what parallelism saves on one event, which is also
 * what partitions cost in a small round.
 *
 * <p>Blocks of processes may also take turns at being busy, as the stages of a pipeline do. If the
 * large rounds of a period are that uneven, it deals the processes out one by one. If that does not
 * help either it goes back, and waits twice as long before it tries again.
 */
public final class ElasticWindow implements Protocol {
  private static final long EVENTS_TO_BREAK_EVEN = 256;
  private static final long LEAST_COST_OF_CHANGING = 8192;

  /** A period has this many times the events that a change costs. */
  private static final long CHANGES_IN_A_PERIOD = 32;

  /** Rounds are uneven if the busiest partition has over this many times its share. */
  private static final double UNEVEN = 1.6;

  private final Kernel kernel;
  private final int[] blocks;
  private final long eventsToBreakEven;
  private final long costOfChanging;
  private Window window;
  private boolean merged;
  private long lost;
  private boolean interleaved;
  private long period;

  /** Those of this period's large rounds, and those of their busiest partitions. */
  private long periodEvents;

  private long busiestEvents;

  /** With {@code eager}, it merges and divides often even in a small run, which tests need. */
  public ElasticWindow(Kernel kernel, boolean eager) {
    this.kernel = kernel;
    eventsToBreakEven = eager ? 4 : EVENTS_TO_BREAK_EVEN;
    costOfChanging = eager ? 2 : LEAST_COST_OF_CHANGING + kernel.model().processes();
    period = CHANGES_IN_A_PERIOD * costOfChanging;
    blocks = kernel.owners().clone();
    window = new Window(kernel);
  }

  @Override
  public long run() {
    while (true) {
      long next = window.runWhile(this::staysAfter);
      if (!isChangeDue()) return next;
      window.release();
      if (lost >= costOfChanging) merged = !merged;
      else dealAnew();
      lost = 0;
      periodEvents = 0;
      busiestEvents = 0;
      window = merged ? new Window(kernel, List.of(Partition.whole(kernel))) : new Window(kernel);
    }
  }

  private boolean staysAfter(long events) {
    long gainOfPartitions = Math.max(-1, events - eventsToBreakEven);
    lost = Math.max(0, lost + (merged ? gainOfPartitions : -gainOfPartitions));
    if (!merged && gainOfPartitions > 0) weigh(events);
    return !isChangeDue();
  }

  /** A period that was even enough is forgotten. */
  private void weigh(long events) {
    periodEvents += events;
    busiestEvents += events - window.parallelEvents();
    if (periodEvents >= period
        && (double) busiestEvents * kernel.partitions() <= UNEVEN * (double) periodEvents) {
      periodEvents = 0;
      busiestEvents = 0;
    }
  }

  private boolean isChangeDue() {
    return lost >= costOfChanging || periodEvents >= period;
  }

  private void dealAnew() {
    interleaved = !interleaved;
    if (!interleaved) period *= 2;
    Arrays.setAll(
        kernel.owners(), process -> interleaved ? process % kernel.partitions() : blocks[process]);
  }

  @Override
  public void release() {
    window.release();
  }
}
