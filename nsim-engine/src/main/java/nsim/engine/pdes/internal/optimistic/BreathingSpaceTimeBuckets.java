package nsim.engine.pdes.internal.optimistic;

import java.util.List;
import java.util.function.IntToLongFunction;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Reach;

/**
 * An event horizon for each process. A new input limits its target, and others only from when its
 * effects could have travelled to them, so an event far away is not undone for nothing.
 */
public final class BreathingSpaceTimeBuckets extends Breathing {
  private final Reach reach;

  public BreathingSpaceTimeBuckets(Kernel kernel) {
    super(kernel);
    reach = new Reach(kernel);
  }

  @Override
  IntToLongFunction horizons(List<SpeculativeStep> run) {
    long latest = run.stream().mapToLong(step -> step.time).max().orElse(0);
    reach.clear();
    for (SpeculativeStep step : run) {
      for (TimedInput input : step.sent) reach.addInput(input.target(), input.time());
    }
    for (Speculation partition : partitions) {
      partition.forEachDue(latest, process -> reach.addEvent(process, partition.nextTime(process)));
    }
    reach.spreadUntil(latest);
    return reach::horizon;
  }
}
