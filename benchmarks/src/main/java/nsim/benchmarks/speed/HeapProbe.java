package nsim.benchmarks.speed;

import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/**
 * Exchanges with a neighbour along each axis, and measures the live heap while all ranks are alive.
 */
public final class HeapProbe implements MgenProgram {
  private static final long QUIET_NANOS = 100_000;

  @Override
  public void run(Mgen mgen) {
    int probes = mgen.parameters().integer("probes", 1, 1, mgen.size());
    for (int stride : new int[] {1, 128, 128 * 128}) {
      mgen.sendrecv(
          (mgen.rank() + stride) % mgen.size(),
          8,
          0,
          Math.floorMod(mgen.rank() - stride, mgen.size()),
          0);
    }
    if (mgen.rank() % (mgen.size() / probes) == 0) {
      mgen.computeNanos(QUIET_NANOS / 2);
      System.gc();
      mgen.record(
          "live_heap_bytes",
          Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    } else {
      mgen.computeNanos(QUIET_NANOS);
    }
  }
}
