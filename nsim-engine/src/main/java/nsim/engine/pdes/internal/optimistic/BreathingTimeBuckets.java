package nsim.engine.pdes.internal.optimistic;

import java.util.List;
import java.util.function.IntToLongFunction;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Kernel;

/** One event horizon for all: the earliest input that has been made, or could be next. */
public final class BreathingTimeBuckets extends Breathing {
  public BreathingTimeBuckets(Kernel kernel) {
    super(kernel);
  }

  @Override
  IntToLongFunction horizons(List<SpeculativeStep> run) {
    long made =
        run.stream()
            .flatMap(step -> step.sent.stream())
            .mapToLong(TimedInput::time)
            .min()
            .orElse(Time.NEVER);
    long nextEvent = partitions.stream().mapToLong(Speculation::nextTime).min().orElseThrow();
    long horizon = Math.min(made, kernel.afterLookahead(nextEvent));
    return _ -> horizon;
  }
}
