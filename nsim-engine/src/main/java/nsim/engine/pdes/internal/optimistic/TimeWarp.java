package nsim.engine.pdes.internal.optimistic;

import java.util.List;
import nsim.engine.pdes.internal.Kernel;

/**
 * Processes run ahead and send at once. An input for the past undoes its target's later steps, and
 * anti-messages chase what those sent. When every partition has filled its history or reached its
 * limit, all stop to find global virtual time and free what lies before it (Abe et al., "Breathing
 * Space-Time Buckets Algorithm", section 3).
 */
public final class TimeWarp extends Optimistic {
  private final List<SpeculationLimit> speculationLimit;

  public TimeWarp(Kernel kernel) {
    super(kernel);
    speculationLimit =
        partitions.stream().map(partition -> new SpeculationLimit(kernel, partition)).toList();
  }

  @Override
  void round(long globalVirtualTime) {
    long certain = kernel.afterLookahead(globalVirtualTime);
    forAllPartitions(
        (partition, index) -> {
          partition.certainBefore(certain);
          partition.commitBefore(certain);
          speculationLimit.get(index).speculate(globalVirtualTime);
        });
  }

  @Override
  public void sent(TimedInput input) {
    post(input);
  }

  @Override
  public void retracted(TimedInput input) {
    cancel(input);
  }
}
