package nsim.engine.internal.traffic;

import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.topology.internal.Distances;

/**
 * The times of an experiment, in picoseconds. Packets made from {@code start} until before {@code
 * end} are measured.
 *
 * @param crossing more than any route takes on an idle network
 */
public record MeasuringPeriod(long start, long end, long crossing) {
  /** Making times are doubles, which count picoseconds exactly for this long: 1,000 s. */
  public static final long LONGEST = 1_000_000_000_000_000L;

  /** The parts into which the measured time is cut, to date packets that never arrive. */
  static final int SLICES = 1024;

  private static final int CROSSINGS_TO_DRAIN = 10;

  public static MeasuringPeriod of(Machine machine, long warmUp, long measure) {
    // A detour may double the diameter; the nodes' cables and Tofu's first legs add a few hops.
    double hops = 2.0 * Distances.of(machine.fabric().plane()).diameter() + 3;
    long longestHop =
        machine.links().distinct().stream().mapToLong(LinkClass::hopDelay).max().orElseThrow();
    double crossing = hops * longestHop + machine.flowRate().picos(machine.packets().fullBytes());
    return new MeasuringPeriod(
        warmUp, warmUp + measure, (long) Math.min(crossing, (double) LONGEST));
  }

  long length() {
    return end - start;
  }

  boolean covers(long time) {
    return time >= start && time < end;
  }

  int slice(long time) {
    return (int) ((time - start) * SLICES / length());
  }

  long sliceEnd(int slice) {
    return start + (slice + 1) * length() / SLICES;
  }

  /** When a measured packet that has not arrived is given up. */
  long deadline() {
    return end + Math.max(length(), CROSSINGS_TO_DRAIN * crossing);
  }
}
