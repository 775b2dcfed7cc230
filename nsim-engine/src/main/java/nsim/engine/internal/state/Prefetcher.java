package nsim.engine.internal.state;

/**
 * Reads through the arrays of routers that are about to be visited, so that they are in the cache.
 * Memory streams in several times faster than a visit would fetch it, one miss after another.
 */
public final class Prefetcher {
  private static final int WORDS_IN_CACHE_LINE = 8;
  private static final int CHANNELS_WORTH_READING = 4;

  private final StateTable table;

  /** With bundles, a visit moves too few of them to repay reading a router's many lanes. */
  private final boolean pays;

  @SuppressWarnings("UnusedVariable") // Storing it keeps the reads from being optimised away.
  private long sum;

  public Prefetcher(StateTable table) {
    this.table = table;
    pays = !table.machine.bundling().isOn();
  }

  /**
   * Reads the front of some routers' arrays, beginning all at once so that their misses overlap.
   */
  public void fronts(int[] routers, int from, int to) {
    if (!pays) return;
    long total = 0;
    for (int index = from; index < to; index++) {
      long[] words = table.get(routers[index]);
      if (words != null) total += words[0];
    }
    for (int index = from; index < to; index++) {
      long[] words = table.get(routers[index]);
      if (words != null) total += read(words, ChunkPool.busyEnd(words));
    }
    sum = total;
  }

  /** Reads a large array just before its visit; few of them would fit in the cache together. */
  public void ifLarge(RouterState state) {
    long[] words = state.words;
    if (pays
        && words.length > ChunkPool.GROUP_WORDS
        && occupiedChannels(state) >= CHANNELS_WORTH_READING) {
      sum = read(words, ChunkPool.busyGroupsEnd(words));
    }
  }

  private static int occupiedChannels(RouterState state) {
    int count = 0;
    for (int group = 0; group < state.channelGroups(); group++) {
      count += Long.bitCount(state.occupiedChannels(group));
    }
    return count;
  }

  private static long read(long[] words, int end) {
    long total = 0;
    for (int word = WORDS_IN_CACHE_LINE; word < end; word += WORDS_IN_CACHE_LINE) {
      total += words[word];
    }
    return total;
  }
}
