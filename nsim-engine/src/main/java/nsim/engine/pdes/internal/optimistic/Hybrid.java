package nsim.engine.pdes.internal.optimistic;

import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;

/**
 * Time Warp inside a partition, and conservative between partitions: an input for another waits
 * until the step that made it is certain, so no cancellation ever leaves (Ozaki et al.,
 * "Event-aware Dynamic Time Step Synchronization Method for Large-scale Moving Object Simulation",
 * section 3).
 *
 * <p>Each partition is a federate of a {@link TimeService}. A busy one moves by time-advance
 * requests; it declares half the model's lookahead, since it spends the other half on the step. One
 * whose speculation shows a quiet stretch crosses it with a next-message request.
 */
public final class Hybrid extends Optimistic {
  private final TimeService service;
  private final long declaredLookahead;
  private final List<Federate> federates;

  public Hybrid(Kernel kernel) {
    super(kernel);
    long start = super.globalVirtualTime() - 1;
    service = new SharedMemoryTimeService(partitions.size(), start);
    declaredLookahead = Math.ceilDiv(kernel.model().lookahead(), 2);
    federates =
        IntStream.range(0, partitions.size())
            .mapToObj(index -> new Federate(index, start))
            .toList();
    for (int index = 0; index < partitions.size(); index++) {
      service.setLookahead(index, declaredLookahead);
    }
  }

  @Override
  long globalVirtualTime() {
    return Math.min(
        service.earliestMessage(),
        federates.stream().mapToLong(Federate::unsettled).min().orElseThrow());
  }

  @Override
  void round(long globalVirtualTime) {
    forAllPartitions((_, index) -> federates.get(index).takeTurn());
  }

  @Override
  public void release() {
    partitions.forEach(Speculation::dropUncertain);
    service.flush(this::post);
    super.release();
  }

  @Override
  public void sent(TimedInput input) {
    if (!crosses(input)) post(input);
  }

  @Override
  public void retracted(TimedInput input) {
    if (!crosses(input)) cancel(input);
  }

  @Override
  public void committed(TimedInput input) {
    super.committed(input);
    if (crosses(input)) {
      service.send(kernel.owners()[input.source()], kernel.owners()[input.target()], input);
    }
  }

  private final class Federate {
    private final int index;
    private final Speculation partition;
    private final SpeculationLimit speculationLimit;
    private long granted;
    private boolean requesting;

    Federate(int index, long start) {
      this.index = index;
      partition = partitions.get(index);
      speculationLimit = new SpeculationLimit(kernel, partition);
      granted = start;
    }

    void takeTurn() {
      if (requesting) {
        service
            .timeAdvanceGrant(index, kernel.control().end(), partition::post)
            .ifPresent(this::advanceTo);
      }
      if (requesting || kernel.control().isInterrupted()) return;
      speculationLimit.speculate(granted + 1);
      request();
    }

    /**
     * Moves the partition to a granted time. Its own processes can still affect each other, so
     * events are certain only as far as the earliest of them allows.
     */
    private void advanceTo(long time) {
      granted = time;
      requesting = false;
      long limit = Math.min(time + 1, kernel.control().end());
      for (partition.receiveMail(); partition.nextTime() < limit; partition.receiveMail()) {
        if (kernel.control().isInterrupted()) return;
        partition.certainBefore(Math.min(limit, kernel.afterLookahead(partition.nextTime())));
        partition.stepEarliest();
      }
      partition.certainBefore(limit);
      partition.commitBefore(limit);
    }

    private void request() {
      long step = Time.afterOrNever(granted + 1, kernel.model().lookahead() - declaredLookahead);
      long stepEnd = Math.min(step, kernel.control().end() - 1);
      long unsettled = unsettled();
      if (unsettled <= stepEnd && stepEnd > granted) {
        service.timeAdvanceRequest(index, stepEnd);
        kernel.count(Counter.TIME_ADVANCE_REQUESTS, 1);
      } else {
        service.nextMessageRequest(index, Math.max(granted, unsettled));
        kernel.count(Counter.NEXT_MESSAGE_REQUESTS, 1);
      }
      requesting = true;
    }

    /**
     * The partition sends nothing to another from an event before this time, unless it first
     * receives a message.
     */
    long unsettled() {
      return Math.min(partition.nextTime(), partition.earliestStepSending(Hybrid.this::crosses));
    }
  }
}
