package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import nsim.engine.pdes.Time;
import nsim.examples.internal.models.BundledModel;
import nsim.examples.internal.models.Models;
import nsim.io.internal.options.Arguments;
import nsim.io.internal.run.ModelRun;
import nsim.io.internal.run.Notice;
import nsim.io.internal.run.Supervisor;
import nsim.io.internal.write.ResultFolder;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsim model}. */
@Command(
    name = "model",
    description = "Runs one of the bundled models that are not networks, under any engine.",
    footer = {
      "  nsim model phold min-delay=2 --engine bstb --partitions 16",
      "  nsim model logic circuit=s1494.bench cycles=1000",
      "  nsim model queueing heat=8 --partitions 4 --partitioning genetic+area",
      "  nsim model mobile stepping=dtss --engine hybrid --partitions 4"
    })
final class ModelCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "The model; see nsim list.")
  private String name = "";

  @Parameters(index = "1..*", paramLabel = "NAME=VALUE", description = "The model's parameters.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  @Option(
      names = "--until",
      paramLabel = "TICKS",
      description = "Stops at this time, if it is before the model's own end.")
  private @Nullable String until;

  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  @Override
  public int run(PrintWriter out, PrintWriter err) throws IOException {
    List<String> names = Models.ALL.stream().map(BundledModel::name).toList();
    BundledModel bundled =
        Models.ALL.get(
            names.indexOf(Arguments.read("MODEL", name, text -> Values.choice(text, names))));
    Map<String, String> given = Arguments.pairs(assignments);
    long stop =
        until == null
            ? Time.NEVER
            : Arguments.read("--until", until, text -> Values.integer(text, 0, Time.NEVER - 1));
    ModelRun model =
        new ModelRun(bundled, given, engineOptions.request(), engineOptions.seed(), stop);
    ResultFolder folder = outputOptions.request().choose(bundled.name());

    Consumer<Notice> notices = Notice.printer(err);
    try (Supervisor supervisor = new Supervisor(notices)) {
      ModelRun.Written written = model.run(folder, supervisor, notices);
      written.row().forEach((column, value) -> out.printf("%-23s %s%n", column, value));
      out.printf(
          "%-23s %s%n%-23s %s%n",
          "host time", written.engine().describe(), "results", written.folder());
      return ExitStatus.of(written.outcome());
    }
  }
}
