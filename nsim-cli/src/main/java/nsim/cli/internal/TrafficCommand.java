package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import nsim.cli.internal.syntax.Command;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.survey.Bottlenecks;
import nsim.engine.internal.traffic.LoadResult;
import nsim.engine.internal.traffic.LoadRun;
import nsim.engine.internal.traffic.MeasuringPeriod;
import nsim.engine.pdes.Time;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.TrafficFiles;
import nsim.mgen.internal.text.Quantities;

/** {@code nsim traffic}. */
final class TrafficCommand {
  static final Command COMMAND =
      new Command(
          "traffic",
          "Measures latency and throughput under synthetic traffic, at each of several loads.",
          List.of(MachineOptions.CONFIG),
          Option.all(
              MachineOptions.OPTIONS,
              TrafficOptions.OPTIONS,
              EngineOptions.OPTIONS,
              OutputOptions.OPTIONS),
          List.of(
              "nsim traffic sample-configs/booksim-mesh.yaml --pattern transpose --load"
                  + " 0.05,0.1,0.2"),
          (line, out, err) -> new TrafficCommand(line).run(out, err));

  private final MachineOptions machineOptions;
  private final TrafficOptions trafficOptions;
  private final EngineOptions engineOptions;
  private final OutputOptions outputOptions;

  private TrafficCommand(CommandLine line) {
    machineOptions = new MachineOptions(line);
    trafficOptions = new TrafficOptions(line);
    engineOptions = new EngineOptions(line);
    outputOptions = new OutputOptions(line);
  }

  private int run(PrintWriter out, PrintWriter err) throws IOException {
    Machine machine = machineOptions.read(machineOptions.classPath());
    RunOptions options = engineOptions.read(machine.topology().routers(), Time.NEVER);
    HeapLimit.checkTraffic(machine);
    TrafficOptions.Plan plan = trafficOptions.read(machine, options.seed());
    ResultFolder folder = outputOptions.choose("traffic");

    new Bottlenecks(machine).ofNetwork().forEach(text -> err.println("nsim: warning: " + text));
    out.println("offered  accepted  mean latency ns   p99 latency ns  mean hops");
    List<LoadResult> results = new ArrayList<>();
    try (Supervisor supervisor = new Supervisor(err)) {
      for (double load : plan.loads()) {
        LoadRun run = new LoadRun(machine, plan.destinations(), plan.schedule(), load, options);
        LoadResult result = supervisor.simulate(run.control(), Quantities::formatTime, run::run);
        if (result.outcome() == Outcome.INTERRUPTED) {
          err.printf(
              "nsim: interrupted; %d of %d loads were measured%n",
              results.size(), plan.loads().size());
        } else {
          print(result, plan.schedule(), out, err);
        }
        results.add(result);
        if (result.outcome() != Outcome.FINISHED) break;
      }
      double seconds = supervisor.finish();
      out.println(
          "results  "
              + folder.write(
                  TrafficFiles.of(machine, results, options.engine(), seconds, plan.details())));
      return ExitStatus.of(results.getLast().outcome());
    }
  }

  private static void print(
      LoadResult result, MeasuringPeriod schedule, PrintWriter out, PrintWriter err) {
    out.printf(
        Locale.ROOT,
        "%7.4f  %8.4f  %15s  %15s  %9.3f%s%n",
        result.offered(),
        result.accepted(),
        Quantities.formatNanos(result.latencies().mean()),
        Quantities.formatNanos(result.latencies().percentile(99)),
        result.meanHops(),
        result.saturated() ? "  saturated" : "");
    out.flush();
    if (result.outcome() == Outcome.DEADLOCK) {
      err.println(
          "nsim: deadlock: no packet can move; the routing's channels wait on each other in a"
              + " cycle");
    } else if (!result.saturated() && result.latencies().count() == 0) {
      err.println("nsim: warning: no packet was made in the measured time; raise --measure");
    } else if (!result.saturated() && result.latencies().mean() > schedule.start()) {
      err.println(
          "nsim: warning: the network was still filling, as the latency is longer than --warm-up");
    }
  }
}
