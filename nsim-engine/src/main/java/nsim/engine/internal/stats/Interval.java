package nsim.engine.internal.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The whole machine over a stretch of time. The arrays are for links between routers, by the index
 * of their class.
 *
 * @param mostLoad that of the busiest link of any kind, as bytes on a link of the reference class
 * @param buffered at the end, the bytes sent whose credit had not returned
 * @param mostOccupancy the greatest share of one link's buffers that such bytes took
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Interval(
    long start,
    long end,
    long injected,
    long[] network,
    long ejected,
    double mostLoad,
    long[] buffered,
    double mostOccupancy)
    implements Serializable {

  public long networkBytes() {
    return Arrays.stream(network).sum();
  }

  public long bufferedBytes() {
    return Arrays.stream(buffered).sum();
  }

  /** The same stretch over these links and some others. */
  public Interval beside(Interval other) {
    return new Interval(
        start,
        end,
        injected + other.injected,
        sum(network, other.network),
        ejected + other.ejected,
        Math.max(mostLoad, other.mostLoad),
        sum(buffered, other.buffered),
        Math.max(mostOccupancy, other.mostOccupancy));
  }

  /**
   * This stretch and the next. Their busiest links may differ, so that figure is an upper bound.
   */
  public Interval then(Interval next) {
    return new Interval(
        start,
        next.end,
        injected + next.injected,
        sum(network, next.network),
        ejected + next.ejected,
        mostLoad + next.mostLoad,
        next.buffered,
        next.mostOccupancy);
  }

  public Interval withMostLoad(double exact) {
    return new Interval(start, end, injected, network, ejected, exact, buffered, mostOccupancy);
  }

  private static long[] sum(long[] some, long[] others) {
    return IntStream.range(0, some.length).mapToLong(at -> some[at] + others[at]).toArray();
  }
}
