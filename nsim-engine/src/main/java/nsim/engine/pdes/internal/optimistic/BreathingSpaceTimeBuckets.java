package nsim.engine.pdes.internal.optimistic;

import java.util.List;
import java.util.function.IntToLongFunction;
import nsim.engine.pdes.internal.EarliestInputTimes;
import nsim.engine.pdes.internal.Kernel;

/**
 * An event horizon for each process. A new input limits its target, and others only from when its
 * effects could have travelled to them, so an event far away is not undone for nothing.
 */
public final class BreathingSpaceTimeBuckets extends Breathing {
  private final EarliestInputTimes earliestInputs;

  public BreathingSpaceTimeBuckets(Kernel kernel) {
    super(kernel);
    earliestInputs = new EarliestInputTimes(kernel);
  }

  @Override
  IntToLongFunction horizons(List<SpeculativeStep> run) {
    long latest = run.stream().mapToLong(step -> step.time).max().orElse(0);
    earliestInputs.clear();
    for (SpeculativeStep step : run) {
      for (TimedInput input : step.sent) earliestInputs.addInput(input.target(), input.time());
    }
    for (Speculation partition : partitions) {
      partition.forEachDue(
          latest, process -> earliestInputs.addEvent(process, partition.nextTime(process)));
    }
    earliestInputs.spreadUntil(latest);
    return earliestInputs::horizon;
  }
}
