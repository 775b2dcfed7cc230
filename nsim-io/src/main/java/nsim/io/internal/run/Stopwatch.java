package nsim.io.internal.run;

import java.util.function.Supplier;

/** Adds up the host's time in simulations, for {@code engine.csv}. */
final class Stopwatch {
  private long nanos;

  <T> T time(Supplier<T> simulation) {
    long started = System.nanoTime();
    T result = simulation.get();
    nanos += System.nanoTime() - started;
    return result;
  }

  double seconds() {
    return nanos / 1e9;
  }
}
