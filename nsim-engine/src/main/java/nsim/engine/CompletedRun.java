package nsim.engine;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.diagnostics.Blocked;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.job.Job;
import nsim.engine.internal.run.FinishedRun;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.internal.stats.RankTimes;
import nsim.engine.internal.stats.Recorded;
import nsim.engine.pdes.internal.Labels;
import nsim.mgen.internal.text.Quantities;

/** A copy of a run's results, which does not keep the simulation's state alive. */
record CompletedRun(
    Results.Ending outcome,
    long simulatedTimePicos,
    long messages,
    long payloadBytes,
    long packets,
    long packetHops,
    Latencies latencies,
    List<Results.RankResult> ranks,
    List<Results.LinkResult> links,
    Map<String, List<Results.RecordedValue>> records,
    List<String> deadlockedRanks,
    List<String> warnings,
    Map<String, String> machine)
    implements Results {

  private record Times(
      int node, long finishPicos, long computePicos, long overheadPicos, long waitPicos)
      implements Results.RankResult {
    static Results.RankResult of(RankTimes rank) {
      return new Times(rank.node(), rank.finish(), rank.compute(), rank.overhead(), rank.waiting());
    }
  }

  private record Value(int rank, String text, long timePicos) implements Results.RecordedValue {
    static Results.RecordedValue of(Recorded recorded) {
      return new Value(recorded.rank(), recorded.value(), recorded.time());
    }

    @Override
    public double number() {
      return Double.parseDouble(text);
    }
  }

  private record LinkRow(
      String kind,
      int from,
      int to,
      int port,
      String dimension,
      long packets,
      long bytes,
      double utilization,
      long creditStallPicos)
      implements Results.LinkResult {
    static Results.LinkResult of(LinkUsage link, RunResult run) {
      return new LinkRow(
          Labels.of(link.kind()).intern(),
          link.from(),
          link.to(),
          link.port(),
          run.network().links().dimension(link),
          link.packets(),
          link.bytes(),
          run.utilization(link),
          link.stall());
    }
  }

  /** Throws if the run failed or was interrupted, since {@link Results} has no such ending. */
  static Results of(FinishedRun finished) {
    RunResult run = finished.result();
    Failure failure = run.job().failure().orElse(null);
    if (failure != null) {
      throw new IllegalStateException(
          "rank %d threw at %s ns: %s"
              .formatted(failure.rank(), Quantities.formatNanos(failure.time()), failure.thrown()),
          failure.thrown());
    }
    if (run.outcome() == Outcome.INTERRUPTED) {
      throw new CancellationException(
          "the run was interrupted at " + Quantities.formatTime(run.simulatedTime()));
    }
    return copy(finished);
  }

  private static Results copy(FinishedRun finished) {
    RunResult run = finished.result();
    Job job = run.job();
    MachineTotals links = run.linkTotals();
    Stream<Blocked> blocked =
        run.outcome() == Outcome.DEADLOCK ? job.ranks().blocked() : Stream.empty();
    return new CompletedRun(
        Results.Ending.valueOf(run.outcome().name()),
        run.simulatedTime(),
        job.messages().sent(),
        job.messages().payloadBytes(),
        links.packets(),
        links.packetHops(),
        job.messages().latencies(),
        job.ranks().times(run.end()).map(Times::of).toList(),
        IntStream.range(0, run.links().keys())
            .mapToObj(run.links().here())
            .flatMap(List::stream)
            .map(link -> LinkRow.of(link, run))
            .toList(),
        job.ranks()
            .records()
            .collect(
                Collectors.groupingBy(
                    Recorded::name,
                    Collectors.mapping(Value::of, Collectors.toUnmodifiableList()))),
        blocked.map(rank -> "rank " + rank.rank() + " waits for " + rank.awaited()).toList(),
        finished.warnings(links),
        run.machine().resolved());
  }

  @Override
  public double maxLinkUtilization() {
    return links.stream().mapToDouble(Results.LinkResult::utilization).max().orElse(0);
  }

  @Override
  public long messageLatencyPicos(double percentile) {
    if (!(percentile >= 0 && percentile <= 100)) {
      throw new IllegalArgumentException("the percentile " + percentile + " is not from 0 to 100");
    }
    return latencies.percentile(percentile);
  }

  @Override
  public List<Results.RecordedValue> records(String name) {
    return records.getOrDefault(name, List.of());
  }

  @Override
  public String toString() {
    return Labels.of(outcome) + " at " + Quantities.formatTime(simulatedTimePicos);
  }
}
