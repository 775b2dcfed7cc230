package nsim.engine.internal.router;

/**
 * Reads through states that are about to be used, so that they are in the cache. Memory streams in
 * several times faster than a visit would fetch it, one miss after another.
 */
public final class Prefetcher {
  private static final int WORDS_IN_CACHE_LINE = 8;
  private static final int LANES_WORTH_READING = 4;

  private final Routers routers;

  @SuppressWarnings("UnusedVariable") // Storing it keeps the reads from being optimised away.
  private long sum;

  public Prefetcher(Routers routers) {
    this.routers = routers;
  }

  /** Reads the front of some states, beginning them all at once so that their misses overlap. */
  public void fronts(int[] numbers, int from, int to) {
    long total = 0;
    for (int index = from; index < to; index++) {
      long[] state = routers.ifTouched(numbers[index]);
      if (state != null) total += state[0];
    }
    for (int index = from; index < to; index++) {
      long[] state = routers.ifTouched(numbers[index]);
      if (state != null) total += read(state, Chunks.busyEnd(state));
    }
    sum = total;
  }

  /** Reads a large state just before its visit; few of them would fit in the cache together. */
  public void ifLarge(long[] state) {
    if (state.length > Chunks.GROUP_WORDS && occupiedLanes(state) >= LANES_WORTH_READING) {
      sum = read(state, Chunks.busyGroupsEnd(state));
    }
  }

  private int occupiedLanes(long[] state) {
    int count = 0;
    for (int word = 0; word < routers.layout().laneSetWords(); word++) {
      count += Long.bitCount(Header.occupied(state, word));
    }
    return count;
  }

  private static long read(long[] state, int end) {
    long total = 0;
    for (int word = WORDS_IN_CACHE_LINE; word < end; word += WORDS_IN_CACHE_LINE) {
      total += state[word];
    }
    return total;
  }
}
