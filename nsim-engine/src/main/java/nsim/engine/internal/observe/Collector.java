package nsim.engine.internal.observe;

import java.util.function.LongSupplier;
import nsim.engine.pdes.Time;

/**
 * Empties lists that grow as a run goes, often enough to keep them short. When it does so depends
 * on how fast they fill, and must have no bearing on what is made of them.
 */
public final class Collector implements Observer {
  private static final long ITEMS_AT_ONCE = 50_000;

  private final LongSupplier collection;
  private final long shortestStep;
  private long step;
  private long nextTime;

  /** Takes the collecting, which returns how many items there were in all processes together. */
  public Collector(long lookahead, LongSupplier collection) {
    this.collection = collection;
    shortestStep = lookahead;
    step = lookahead;
    nextTime = lookahead;
  }

  @Override
  public long nextTime() {
    return nextTime;
  }

  @Override
  public void look() {
    long items = collection.getAsLong();
    if (items < ITEMS_AT_ONCE / 2) step = Time.afterOrNever(step, step);
    else step = Math.max(shortestStep, step / Math.ceilDiv(items, ITEMS_AT_ONCE));
    nextTime = Time.afterOrNever(nextTime, step);
  }

  @Override
  public void finish(long end) {
    look();
  }
}
