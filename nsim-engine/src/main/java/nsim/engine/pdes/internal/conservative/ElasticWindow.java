package nsim.engine.pdes.internal.conservative;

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
 */
public final class ElasticWindow implements Protocol {
  private static final long EVENTS_TO_BREAK_EVEN = 256;
  private static final long LEAST_COST_OF_CHANGING = 8192;

  private final Kernel kernel;
  private final long eventsToBreakEven;
  private final long costOfChanging;
  private Window window;
  private boolean merged;
  private long lost;

  /** With {@code eager}, it merges and divides often even in a small run, which tests need. */
  public ElasticWindow(Kernel kernel, boolean eager) {
    this.kernel = kernel;
    eventsToBreakEven = eager ? 4 : EVENTS_TO_BREAK_EVEN;
    costOfChanging = eager ? 2 : LEAST_COST_OF_CHANGING + kernel.model().processes();
    window = new Window(kernel);
  }

  @Override
  public long run() {
    while (true) {
      long next = window.runWhile(this::staysAfter);
      if (lost < costOfChanging) return next;
      window.release();
      merged = !merged;
      lost = 0;
      window = merged ? new Window(kernel, List.of(Partition.whole(kernel))) : new Window(kernel);
    }
  }

  private boolean staysAfter(long events) {
    long gainOfPartitions = Math.max(-1, events - eventsToBreakEven);
    lost = Math.max(0, lost + (merged ? gainOfPartitions : -gainOfPartitions));
    return lost < costOfChanging;
  }

  @Override
  public void release() {
    window.release();
  }
}
