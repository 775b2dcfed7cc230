package nsim.examples.internal;

import nsim.mgen.Mgen;

/** Records a bandwidth. */
final class Rates {
  private Rates() {}

  /** A byte a nanosecond is 1 GB/s; the figure is rounded to 1 kB/s. */
  static void record(Mgen mgen, double bytes, double nanos) {
    mgen.record("bandwidth_gb_s", Math.rint(1e6 * bytes / nanos) / 1e6);
  }
}
