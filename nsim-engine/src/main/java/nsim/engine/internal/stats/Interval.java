package nsim.engine.internal.stats;

import java.io.Serializable;

/**
 * The whole machine over a stretch of time.
 *
 * @param mostBytes bytes on the busiest link of any kind
 * @param buffered at the end, the bytes sent on router-to-router links whose credit had not
 *     returned
 * @param mostBuffered the most of those on one link
 */
public record Interval(
    long start,
    long end,
    long injected,
    long network,
    long ejected,
    long mostBytes,
    long buffered,
    long mostBuffered)
    implements Serializable {
  /** The same stretch over these links and some others. */
  public Interval beside(Interval other) {
    return new Interval(
        start,
        end,
        injected + other.injected,
        network + other.network,
        ejected + other.ejected,
        Math.max(mostBytes, other.mostBytes),
        buffered + other.buffered,
        Math.max(mostBuffered, other.mostBuffered));
  }

  /**
   * This stretch and the next. Their busiest links may differ, so that figure is an upper bound.
   */
  public Interval then(Interval next) {
    return new Interval(
        start,
        next.end,
        injected + next.injected,
        network + next.network,
        ejected + next.ejected,
        mostBytes + next.mostBytes,
        next.buffered,
        next.mostBuffered);
  }

  public Interval withMostBytes(long exact) {
    return new Interval(start, end, injected, network, ejected, exact, buffered, mostBuffered);
  }
}
