package nsim.engine.pdes.internal.conservative;

import java.util.List;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Protocol;

/**
 * The {@link Window} protocol with its partitions merged into one for as long as rounds are small.
 * Every partition costs time in every round, which only rounds worth sharing win back.
 *
 * <p>It changes form once staying has lost more than changing would cost. Both are counted in units
 * of about what sharing saves on one event, which is also what partitions cost in a small round.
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

  /** An eager one changes form often even in a small run, as tests want. */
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
