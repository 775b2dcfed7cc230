package nsim.io.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.traffic.Destinations;
import nsim.engine.internal.traffic.LoadResult;
import nsim.engine.internal.traffic.LoadRun;
import nsim.engine.internal.traffic.MeasuringPeriod;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.TrafficFiles;
import nsim.mgen.internal.text.Quantities;

/**
 * Synthetic traffic at each of several loads, with its inputs checked.
 *
 * @param loads what each node offers, in units of one NIC's rate
 * @param details the traffic's options, as the manifest states them
 */
public record TrafficRun(
    Machine machine,
    RunOptions options,
    Destinations destinations,
    List<Double> loads,
    MeasuringPeriod period,
    Map<String, String> details) {
  /** How the last load ended, and where the results were written. */
  public record Written(Outcome outcome, Path folder) {}

  /** Stops at the first load that does not finish. Each load is handed on once it is measured. */
  public Written run(
      ResultFolder folder,
      Supervisor supervisor,
      Consumer<Notice> notices,
      Consumer<LoadResult> measured)
      throws IOException {
    List<LoadResult> results = new ArrayList<>();
    Stopwatch stopwatch = new Stopwatch();
    for (double load : loads) {
      LoadRun run = new LoadRun(machine, destinations, period, load, options);
      LoadResult result =
          supervisor.simulate(
              run.control(), Quantities::formatTime, () -> stopwatch.time(run::run));
      if (result.outcome() == Outcome.INTERRUPTED) {
        notices.accept(
            Notice.error(
                "interrupted; %d of %d loads were measured"
                    .formatted(results.size(), loads.size())));
      } else {
        measured.accept(result);
        diagnose(result).ifPresent(notices);
      }
      results.add(result);
      if (result.outcome() != Outcome.FINISHED) break;
    }
    supervisor.finish();
    return new Written(
        results.getLast().outcome(),
        folder.write(
            TrafficFiles.of(machine, results, options.engine(), stopwatch.seconds(), details)));
  }

  private Optional<Notice> diagnose(LoadResult result) {
    if (result.outcome() == Outcome.DEADLOCK) {
      return Optional.of(
          Notice.error(
              "deadlock: no packet can move; the routing's channels wait on each other in a"
                  + " cycle"));
    }
    if (result.saturated()) return Optional.empty();
    if (result.latencies().count() == 0) {
      return Optional.of(
          Notice.warning("no packet was made in the measured time; raise --measure"));
    }
    return result.latencies().mean() > period.start()
        ? Optional.of(
            Notice.warning(
                "the network was still filling, as the latency is longer than --warm-up"))
        : Optional.empty();
  }
}
