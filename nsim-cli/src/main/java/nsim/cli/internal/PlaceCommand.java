package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.cluster.SharedInputs;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.Requests;
import nsim.io.internal.place.Placer;
import nsim.io.internal.place.Trial;
import nsim.io.internal.place.Trials;
import nsim.io.internal.run.Notice;
import nsim.io.internal.run.Supervisor;
import nsim.io.internal.write.Plain;
import nsim.io.internal.write.ResultFolder;
import nsim.mgen.internal.text.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nsim place}. */
@Command(
    name = "place",
    description =
        "Searches for a rank map under which a program ends sooner, and writes it for nsim and for"
            + " the launchers.",
    footer = {
      "  nsim place sample-configs/fugaku.yaml halo grid=16x12x8 bytes=32KiB \\",
      "    --job-shape 8x6x8 --set node.ranks-per-node=4 --out placed",
      "  nsim place machine.yaml application.ti --hosts 'tux[0-63]' --out placed"
    })
final class PlaceCommand implements Subcommand {
  private record Checked(Placer placer, ResultFolder folder) {}

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "The work to spend, counted in simulations of the program (default: 20).")
  private @Nullable String budget;

  @Mixin private final SimulationOptions simulationOptions = new SimulationOptions();
  @Mixin private final MpiOptions mpiOptions = new MpiOptions();
  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  @Override
  public int run(PrintWriter out, PrintWriter err) throws IOException {
    return mpiOptions.run(this::place, out, err);
  }

  private int place(Peers peers, PrintWriter out, PrintWriter err) throws IOException {
    Checked checked =
        SharedInputs.agree(
            peers,
            () -> check(peers),
            own -> RunCommand.describe(own.placer().start(), simulationOptions));
    if (checked.placer().start().machine().bundling().isOn()) out.println(ApproximateOption.NOTE);
    Consumer<Notice> notices = Notice.printer(err);
    try (Supervisor supervisor = new Supervisor(notices)) {
      return ExitStatus.of(
          checked
              .placer()
              .run(
                  supervisor,
                  notices,
                  (trials, files) ->
                      print(trials, checked.folder().write(files), files.keySet(), out)));
    }
  }

  private Checked check(Peers peers) {
    OptionValues values = simulationOptions.values();
    Placer placer =
        new Placer(
            () ->
                Requests.run(
                    simulationOptions.configuration(),
                    simulationOptions.program(),
                    simulationOptions.parameters(),
                    values,
                    peers.count()),
            values,
            budget,
            peers);
    return new Checked(
        placer,
        peers.isFirst()
            ? outputOptions.request().choose("place", Placer.FILES)
            : ResultFolder.unused());
  }

  private static void print(Trials trials, Path folder, Set<String> files, PrintWriter out) {
    Trial start = trials.start();
    Trial best = trials.best();
    out.println("before   " + figures(start));
    out.println("after    " + figures(best));
    out.println(
        best.equals(start)
            ? "gain     none; no better map was found, so the files have the start's"
            : Plain.format(
                "gain     %.1f%% less time, by %s",
                100 - 100.0 * (double) best.time() / (double) start.time(), best.method()));
    if (trials.takesOtherNodes()) {
      out.println(
          "nodes    the map takes some that the start left empty; --hosts or --job-shape keeps it"
              + " to yours");
    }
    out.println("results  " + folder + ": " + String.join(", ", new TreeSet<>(files)));
    out.flush();
  }

  private static String figures(Trial trial) {
    return Plain.format(
        "%s; the busiest link is busy for %s; %,d bytes times hops",
        Quantities.formatTime(trial.time()),
        Quantities.formatTime(trial.busiestLink()),
        trial.hopBytes());
  }
}
