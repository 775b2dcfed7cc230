package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nsim.cli.internal.syntax.Command;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Operand;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.InputException;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Labels;
import nsim.examples.internal.Bundled;
import nsim.examples.internal.models.BundledModel;
import nsim.examples.internal.models.Experiment;
import nsim.examples.internal.models.Models;
import nsim.examples.internal.models.Output;
import nsim.examples.internal.models.Setting;
import nsim.io.internal.read.ModelFiles;
import nsim.io.internal.write.CsvTable;
import nsim.io.internal.write.EngineFile;
import nsim.io.internal.write.OutputFiles;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.YamlFiles;
import nsim.mgen.internal.BadParameterException;
import nsim.mgen.internal.ParameterValues;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** {@code nsim model}. */
final class ModelCommand {
  private static final Operand MODEL =
      new Operand("MODEL", Operand.Kind.TEXT, "The model; see nsim list.");
  private static final Operand PARAMETERS =
      new Operand("NAME=VALUE", Operand.Kind.TEXTS, "The model's parameters.");
  private static final Option UNTIL =
      Option.text("--until", "TICKS", "Stops at this time, if it is before the model's own end.");

  static final Command COMMAND =
      new Command(
          "model",
          "Runs one of the bundled models that are not networks, under any engine.",
          List.of(MODEL, PARAMETERS),
          Option.all(EngineOptions.OPTIONS, List.of(UNTIL), OutputOptions.OPTIONS),
          List.of(
              "nsim model phold min-delay=2 --engine bstb --partitions 16",
              "nsim model logic circuit=s1494.bench cycles=1000",
              "nsim model queueing heat=8 --partitions 4 --partitioning genetic+area",
              "nsim model mobile stepping=dtss --engine hybrid --partitions 4"),
          (line, out, err) -> new ModelCommand(line).run(out, err));

  private final String name;
  private final List<String> assignments;
  private final EngineOptions engineOptions;
  private final @Nullable String until;
  private final OutputOptions outputOptions;

  private ModelCommand(CommandLine line) {
    name = line.text(MODEL);
    assignments = line.texts(PARAMETERS);
    engineOptions = new EngineOptions(line);
    until = line.text(UNTIL);
    outputOptions = new OutputOptions(line);
  }

  private int run(PrintWriter out, PrintWriter err) throws IOException {
    List<String> names = Models.ALL.stream().map(BundledModel::name).toList();
    BundledModel bundled =
        Models.ALL.get(
            names.indexOf(Arguments.read("MODEL", name, text -> Values.choice(text, names))));
    Map<String, String> given = Arguments.pairs(assignments);

    long stop =
        until == null
            ? Time.NEVER
            : Arguments.read("--until", until, text -> Values.integer(text, 0, Time.NEVER - 1));
    Experiment experiment = setUp(bundled, new ParameterValues(given), stop);
    RunOptions options = engineOptions.read(experiment.model().processes(), stop);
    ResultFolder results = outputOptions.choose(bundled.name());

    experiment.warnings().forEach(warning -> err.println("nsim: warning: " + warning));
    Control control = new Control(Math.min(stop, experiment.end()));
    try (Supervisor supervisor = new Supervisor(err)) {
      EngineReport report =
          supervisor.simulate(
              control,
              ticks -> ticks + " ticks",
              () -> options.engine().run(experiment.model(), options.parallelism(), control));
      EngineFile engine = new EngineFile(options.engine(), report, supervisor.finish());
      Outcome outcome = outcome(report, control, experiment);
      Map<String, String> row = row(bundled, experiment, outcome);
      Path folder =
          results.write(
              files(
                  row,
                  outcome == Outcome.INTERRUPTED ? List.of() : experiment.outputs(),
                  engine,
                  YamlFiles.details("model", bundled.name(), given, options, Long::toString)));
      row.forEach((column, value) -> out.printf("%-23s %s%n", column, value));
      out.printf(
          Locale.ROOT, "%-23s %s%n%-23s %s%n", "host time", engine.describe(), "results", folder);
      return ExitStatus.of(outcome);
    }
  }

  private Experiment setUp(BundledModel bundled, ParameterValues parameters, long stop) {
    parameters
        .unknownAmong(bundled.parameters().stream().map(Bundled.Parameter::name).toList())
        .ifPresent(
            unknown -> {
              throw new InputException(unknown);
            });
    try {
      return bundled
          .maker()
          .make(parameters, new Setting(engineOptions.seed(), stop, new ModelFiles()));
    } catch (BadParameterException bad) {
      throw new InputException(String.valueOf(bad.getMessage()));
    }
  }

  private static Outcome outcome(EngineReport report, Control control, Experiment experiment) {
    if (report.nextTime() < control.stop()) return Outcome.INTERRUPTED;
    return control.stop() <= experiment.end() ? Outcome.STOPPED : Outcome.FINISHED;
  }

  private static Map<String, String> row(
      BundledModel bundled, Experiment experiment, Outcome outcome) {
    Map<String, String> row = new LinkedHashMap<>();
    row.put("model", bundled.name());
    row.put("outcome", Labels.of(outcome));
    row.put("processes", Integer.toString(experiment.model().processes()));
    row.put("events", Long.toString(experiment.model().events()));
    // The prefix keeps a spreadsheet from reading it as a number.
    row.put("digest", "h" + HexFormat.of().toHexDigits(experiment.model().digest()));
    if (outcome != Outcome.INTERRUPTED) row.putAll(experiment.results());
    return row;
  }

  private static Map<String, ResultFolder.Content> files(
      Map<String, String> row,
      List<Output> outputs,
      EngineFile engine,
      Map<String, String> details) {
    CsvTable<Map<String, String>> table = new CsvTable<>();
    row.forEach((column, value) -> table.text(column, _ -> value));
    Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
    files.put("manifest.yaml", YamlFiles.manifest("model", details));
    files.put("engine.csv", engine.content());
    outputs.forEach(output -> files.put(output.fileName(), OutputFiles.of(output)));
    files.put("model.csv", table.ofOne(row));
    return files;
  }
}
