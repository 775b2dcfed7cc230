package nsim.engine.internal.stats;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Divides a pass over all routers or ranks among a run's threads. Left to one, sampling and writing
 * would take most of the time of a large run on many cores.
 */
public record Blocks(int threads) {
  /** Fewer routers or ranks than this are not worth waking a thread for. */
  public static final int SHORTEST = 1024;

  /** What is done with the numbers from one up to another. */
  @FunctionalInterface
  public interface Pass<T> {
    T over(int from, int to);
  }

  /** Returns the results of one or more consecutive blocks, in order. */
  public <T> List<T> map(int from, int to, Pass<T> pass) {
    long length = (long) to - from;
    int count = Math.clamp(length / SHORTEST, 1, threads);
    if (count == 1) return List.of(pass.over(from, to));
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(
            block ->
                pass.over(
                    (int) (from + length * block / count),
                    (int) (from + length * (block + 1) / count)))
        .toList();
  }
}
