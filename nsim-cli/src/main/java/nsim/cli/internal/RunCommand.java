package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.run.PreparedRun;
import nsim.engine.internal.stats.CollectiveCounts;
import nsim.engine.internal.stats.Recorded;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.cluster.SharedInputs;
import nsim.io.internal.options.Requests;
import nsim.io.internal.program.Digests;
import nsim.io.internal.run.Notice;
import nsim.io.internal.run.Supervisor;
import nsim.io.internal.run.WrittenRun;
import nsim.io.internal.write.Plain;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.Summary;
import nsim.mgen.internal.text.Quantities;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nsim run}. */
@Command(
    name = "run",
    description = "Runs a program on a machine, and writes the results as CSV.",
    footer = {
      "  nsim run sample-configs/paper-torus.yaml ping-pong bytes=1KiB",
      "  nsim run machine.yaml application.ti --set node.flops=2Gflop/s",
      "  nsim run machine.yaml MyProgram.java --map ranks.txt --out results"
    })
final class RunCommand implements Subcommand {
  private static final int RECORDS_SHOWN = 5;
  private static final int COLLECTIVES_SHOWN = 5;

  private record Checked(PreparedRun run, ResultFolder folder) {}

  @Mixin private final SimulationOptions simulationOptions = new SimulationOptions();
  @Mixin private final MpiOptions mpiOptions = new MpiOptions();
  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  @Override
  public int run(PrintWriter out, PrintWriter err) throws IOException {
    return mpiOptions.run(this::simulate, out, err);
  }

  private int simulate(Peers peers, PrintWriter out, PrintWriter err) throws IOException {
    Checked checked =
        SharedInputs.agree(
            peers, () -> check(peers), own -> describe(own.run(), simulationOptions));
    Consumer<Notice> notices = Notice.printer(err);
    try (Supervisor supervisor = new Supervisor(notices);
        WrittenRun written = WrittenRun.of(checked.run(), checked.folder(), supervisor, notices)) {
      print(written, out);
      return ExitStatus.of(written.run().result().outcome());
    }
  }

  private Checked check(Peers peers) {
    PreparedRun run =
        Requests.run(
                simulationOptions.configuration(),
                simulationOptions.program(),
                simulationOptions.parameters(),
                simulationOptions.values(),
                peers.count())
            .prepare(peers);
    return new Checked(
        run,
        peers.isFirst()
            ? outputOptions.request().choose(run.program().name())
            : ResultFolder.unused());
  }

  /** All that has a bearing on the results, and so must be the same in every process. */
  static Map<String, String> describe(PreparedRun run, SimulationOptions simulationOptions) {
    Map<String, String> inputs = new HashMap<>(run.machine().resolved());
    inputs.putAll(WrittenRun.details(run));
    inputs.put(
        "the program's digest",
        Digests.ofCode(
            simulationOptions.program(), Requests.classPath(simulationOptions.values())));
    inputs.put("the placement's digest", Digests.of(run.placement()));
    inputs.put("the number of ranks", Integer.toString(run.placement().ranks()));
    inputs.put("the choice of statistics", run.detail().toString());
    inputs.put("nsim's version", Main.version());
    return inputs;
  }

  private static void print(WrittenRun written, PrintWriter out) {
    Summary summary = written.summary();
    RunResult run = summary.run();
    out.println(Plain.format("outcome         %s", summary.outcome()));
    out.println(Plain.format("simulated time  %s", Quantities.formatTime(summary.simulatedTime())));
    if (run.machine().bundling().isOn()) out.println(ApproximateOption.NOTE);
    out.println(
        Plain.format(
            "ranks           %,d on a machine of %,d nodes",
            summary.ranks(), run.machine().topology().nodes()));
    out.println(
        Plain.format(
            "traffic         %,d messages, %,d packets, %,d packet hops",
            summary.messages().sent(), summary.links().packets(), summary.links().packetHops()));
    out.println(
        Plain.format(
            "link use        %.1f%% mean, %.1f%% on the busiest",
            100 * summary.meanUtilization(), 100 * summary.maxUtilization()));
    printCollectives(run.job().collectiveCounts(), out);
    for (Recorded recorded :
        run.peers()
            .gatherAll(run.job().ranks().records(0).stream().limit(RECORDS_SHOWN).toList())) {
      out.println(Plain.format("rank 0 records  %s = %s", recorded.name(), recorded.value()));
    }
    out.println(Plain.format("host time       %s", written.engine().describe()));
    out.println(Plain.format("results         %s", written.folder()));
  }

  /** A line for each collective, with the calls of each algorithm on all its communicators. */
  private static void printCollectives(CollectiveCounts counts, PrintWriter out) {
    Map<String, Map<String, Long>> calls = new LinkedHashMap<>();
    for (CollectiveCounts.Row row : counts.rows()) {
      calls.putIfAbsent(row.kind().collective(), new LinkedHashMap<>());
      Map<String, Long> byAlgorithm = Objects.requireNonNull(calls.get(row.kind().collective()));
      String algorithm = row.kind().algorithm();
      byAlgorithm.put(algorithm, byAlgorithm.getOrDefault(algorithm, 0L) + row.calls());
    }
    int shown = 0;
    for (Map.Entry<String, Map<String, Long>> collective : calls.entrySet()) {
      if (shown++ == COLLECTIVES_SHOWN) {
        out.println(
            Plain.format(
                "collectives     and %d more; see collectives.csv",
                calls.size() - COLLECTIVES_SHOWN));
        break;
      }
      StringJoiner algorithms = new StringJoiner(", ");
      for (Map.Entry<String, Long> used : collective.getValue().entrySet()) {
        long count = used.getValue();
        algorithms.add(
            Plain.format("%s (%,d %s)", used.getKey(), count, count == 1 ? "call" : "calls"));
      }
      out.println(Plain.format("collectives     %s by %s", collective.getKey(), algorithms));
    }
  }
}
