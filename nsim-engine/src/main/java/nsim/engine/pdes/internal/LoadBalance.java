package nsim.engine.pdes.internal;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Measures load imbalance, by counting each partition's events in equal slices of simulated time.
 * Totals would not do, since a load that moves about can be even over a whole run and uneven at
 * every moment. The slices double in length whenever the run outgrows them.
 */
final class LoadBalance {
  private static final int SLICES = 128;

  private static final class Slices {
    final long[] events = new long[SLICES];

    /** The base-2 logarithm of a slice's length. */
    int scale;

    void widen() {
      for (int slice = 0; slice < SLICES; slice++) {
        events[slice] = slice < SLICES / 2 ? events[2 * slice] + events[2 * slice + 1] : 0;
      }
      scale++;
    }
  }

  private final Slices[] partitions;

  LoadBalance(int count) {
    partitions = Stream.generate(Slices::new).limit(count).toArray(Slices[]::new);
  }

  void add(int partition, long time, long events) {
    if (events == 0) return;
    Slices slices = partitions[partition];
    while (time >> slices.scale >= SLICES) slices.widen();
    slices.events[(int) (time >> slices.scale)] += events;
  }

  /** The sum over the slices of the events of whichever partition had most. */
  long busiestEvents() {
    int scale = Arrays.stream(partitions).mapToInt(slices -> slices.scale).max().orElseThrow();
    long[] most = new long[SLICES];
    for (Slices slices : partitions) {
      while (slices.scale < scale) slices.widen();
      Arrays.setAll(most, slice -> Math.max(most[slice], slices.events[slice]));
    }
    return Arrays.stream(most).sum();
  }
}
