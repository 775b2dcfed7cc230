package nsim.engine.internal.traffic;

import java.util.Arrays;
import nsim.engine.internal.stats.Latencies;

/** What one partition's nodes received. The sums are exact, so the order of merging is free. */
final class Tally {
  /** Of the packets made in the measured time. */
  final Latencies latencies = new Latencies();

  final long[] deliveredBySlice = new long[MeasuringPeriod.SLICES];
  long hops;

  /** Packets that arrived in the measured time, whenever they were made. */
  long accepted;

  void addAll(Tally other) {
    latencies.addAll(other.latencies);
    Arrays.setAll(
        deliveredBySlice, slice -> deliveredBySlice[slice] + other.deliveredBySlice[slice]);
    hops += other.hops;
    accepted += other.accepted;
  }
}
