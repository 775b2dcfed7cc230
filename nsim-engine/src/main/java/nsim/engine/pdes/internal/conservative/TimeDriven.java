package nsim.engine.pdes.internal.conservative;

import nsim.engine.pdes.internal.Kernel;

/**
 * All processes take each timestamp together (Abe et al., "Breathing Space-Time Buckets Algorithm",
 * section 4). It uses no lookahead. The clock moves to the next timestamp that has an event, since
 * ticking through picoseconds would never end.
 */
public final class TimeDriven extends Rounds {
  public TimeDriven(Kernel kernel) {
    super(kernel);
  }

  @Override
  void round(long earliest) {
    runAllTo(earliest + 1);
  }
}
