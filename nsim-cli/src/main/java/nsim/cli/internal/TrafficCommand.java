package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.survey.Bottlenecks;
import nsim.engine.internal.traffic.LoadResult;
import nsim.engine.pdes.Time;
import nsim.io.internal.run.Notice;
import nsim.io.internal.run.Supervisor;
import nsim.io.internal.run.TrafficRun;
import nsim.io.internal.write.ResultFolder;
import nsim.mgen.internal.text.Quantities;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nsim traffic}. */
@Command(
    name = "traffic",
    description =
        "Measures latency and throughput under synthetic traffic, at each of several loads.",
    footer = {
      "  nsim traffic sample-configs/booksim-mesh.yaml --pattern transpose --load 0.05,0.1,0.2"
    })
final class TrafficCommand implements Subcommand {
  @Mixin private final MachineOptions machineOptions = new MachineOptions();
  @Mixin private final TrafficOptions trafficOptions = new TrafficOptions();
  @Mixin private final EngineOptions engineOptions = new EngineOptions();
  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  @Override
  public int run(PrintWriter out, PrintWriter err) throws IOException {
    Machine machine = machineOptions.read(engineOptions.seed());
    RunOptions options = engineOptions.request().resolve(machine, engineOptions.seed(), Time.NEVER);
    TrafficRun traffic = trafficOptions.arguments().read(machine, options);
    ResultFolder folder = outputOptions.request().choose("traffic");

    Consumer<Notice> notices = Notice.printer(err);
    new Bottlenecks(machine).ofNetwork().stream().map(Notice::warning).forEach(notices);
    out.println("offered  accepted  mean latency ns   p99 latency ns  mean hops");
    try (Supervisor supervisor = new Supervisor(notices)) {
      TrafficRun.Written written =
          traffic.run(folder, supervisor, notices, result -> print(result, out));
      out.println("results  " + written.folder());
      return ExitStatus.of(written.outcome());
    }
  }

  private static void print(LoadResult result, PrintWriter out) {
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
  }
}
