package nsim.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.Simulation;
import nsim.engine.internal.diagnostics.Blocked;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.job.Job;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.internal.stats.RankTimes;
import nsim.engine.internal.stats.Recorded;
import nsim.engine.pdes.internal.Labels;
import nsim.mgen.MgenProgram;
import nsim.mgen.internal.BadParameterException;
import nsim.mgen.internal.ParameterValues;
import nsim.mgen.internal.text.Quantities;

/** All of the public API's contact with the simulation: it runs one, and copies its results. */
record CompletedRun(
    Results.Ending outcome,
    long simulatedTimePicos,
    long messages,
    long payloadBytes,
    long packets,
    long packetHops,
    double maxLinkUtilization,
    Latencies latencies,
    List<Results.RankResult> ranks,
    Map<String, List<Results.RecordedValue>> records,
    List<String> deadlockedRanks,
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

  static Results of(
      Machine machine,
      Placement placement,
      Supplier<? extends MgenProgram> program,
      ParameterValues parameters,
      RunOptions options) {
    RunResult run = new Simulation(machine, placement, program::get, parameters, options).run();
    try {
      Failure failure = run.job().failure().orElse(null);
      if (failure != null) throw explain(failure);
      if (run.outcome() == Outcome.INTERRUPTED) {
        throw new CancellationException(
            "the run was interrupted at " + Quantities.formatTime(run.simulatedTime()));
      }
      Optional<String> unread = parameters.unknownAmong(parameters.asked());
      if (run.outcome() == Outcome.FINISHED && unread.isPresent()) {
        throw new IllegalArgumentException(unread.get());
      }
      return copy(run);
    } finally {
      run.job().ranks().abandon();
    }
  }

  private static RuntimeException explain(Failure failure) {
    Throwable thrown = failure.thrown();
    return thrown instanceof BadParameterException
        ? new IllegalArgumentException(thrown.getMessage(), thrown)
        : new IllegalStateException(
            "rank %d threw at %s ns: %s"
                .formatted(failure.rank(), Quantities.formatNanos(failure.time()), thrown),
            thrown);
  }

  private static Results copy(RunResult run) {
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
        run.utilization().most(links, run.end()),
        job.messages().latencies(),
        job.ranks().times(run.end()).map(Times::of).toList(),
        job.ranks()
            .records()
            .collect(
                Collectors.groupingBy(
                    Recorded::name,
                    Collectors.mapping(Value::of, Collectors.toUnmodifiableList()))),
        blocked.map(rank -> "rank " + rank.rank() + " waits for " + rank.awaited()).toList(),
        run.machine().resolved());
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
