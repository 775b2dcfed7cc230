package nsim.engine.pdes.internal.conservative;

import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;

/**
 * Time is cut beforehand into buckets as long as the least delay, wherever the events fall (Abe et
 * al., "Breathing Space-Time Buckets Algorithm", section 2). Every bucket is a round. A stretch of
 * empty ones is counted but passed in one step, or an idle hour would take billions.
 */
public final class TimeBuckets extends Rounds {
  private long nextBucket;

  public TimeBuckets(Kernel kernel) {
    super(kernel);
    nextBucket = kernel.control().reached() / kernel.model().lookahead();
  }

  @Override
  void round(long earliest) {
    long bucket = earliest / kernel.model().lookahead();
    long empty = Math.max(0, bucket - nextBucket);
    kernel.count(Counter.ROUNDS, empty);
    kernel.count(Counter.IDLE_ROUNDS, empty);
    nextBucket = bucket + 1;
    runAllTo(kernel.afterLookaheads(0, nextBucket));
  }
}
