package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.run.Notice;
import nsim.io.internal.sweep.Sweep;
import nsim.io.internal.sweep.SweepRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nsim sweep}. */
@Command(
    name = "sweep",
    description =
        "Runs a program for every combination of some values, into one sweep.csv. Called again with"
            + " the same --out, it runs only what is missing.",
    footer = {
      "  nsim sweep sample-configs/paper-torus.yaml alltoall --out sizes \\",
      "    --vary topology.shape=4x4x4,8x8x8 --vary bytes=4B,1KiB"
    })
final class SweepCommand implements Subcommand {
  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      required = true,
      description =
          "A key, a parameter, an option such as seed or ranks, config or program, with its values:"
              + " a,b,c or 1..8.")
  private List<String> varied = new ArrayList<>();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Points that run at once. By default, as many as the cores allow.")
  private @Nullable String jobs;

  @Mixin private final MpiOptions mpiOptions = new MpiOptions();
  @Mixin private final OutputOptions outputOptions = new OutputOptions();
  @Mixin private final SimulationOptions simulationOptions = new SimulationOptions();

  @Override
  public int run(PrintWriter out, PrintWriter err) throws IOException {
    return mpiOptions.run(this::sweep, out, err);
  }

  private int sweep(Peers peers, PrintWriter out, PrintWriter err) throws IOException {
    SweepRequest request =
        new SweepRequest(
            simulationOptions.configuration(),
            simulationOptions.program(),
            simulationOptions.parameters(),
            simulationOptions.values(),
            varied,
            jobs);
    Sweep sweep = new Sweep(request, outputOptions.request(), Notice.printer(err));
    return ExitStatus.of(sweep.run(peers, totals -> print(totals, out)));
  }

  private static void print(Sweep.Totals totals, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "points    %,d, of which %,d were already done%n",
        totals.points(),
        totals.done());
    StringJoiner counts = new StringJoiner(", ");
    totals.outcomes().forEach((outcome, count) -> counts.add("%,d %s".formatted(count, outcome)));
    out.println("outcomes  " + counts);
    out.println("results   " + totals.table());
    out.flush();
  }
}
