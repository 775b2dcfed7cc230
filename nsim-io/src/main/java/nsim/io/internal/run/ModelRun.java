package nsim.io.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.run.EngineRequest;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Labels;
import nsim.examples.internal.Bundled;
import nsim.examples.internal.models.BundledModel;
import nsim.examples.internal.models.Experiment;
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

/** A run of a bundled model that is not a network, with its inputs checked. */
public final class ModelRun {
  /**
   * What the run found, and where it was written.
   *
   * @param row the cells of {@code model.csv}
   */
  public record Written(Outcome outcome, Map<String, String> row, EngineFile engine, Path folder) {}

  private final BundledModel bundled;
  private final Map<String, String> given;
  private final Experiment experiment;
  private final RunOptions options;

  /** Takes the last tick to run, or never. */
  public ModelRun(
      BundledModel bundled,
      Map<String, String> given,
      EngineRequest engine,
      long seed,
      long until) {
    this.bundled = bundled;
    this.given = given;
    experiment =
        setUp(bundled, new ParameterValues(given), new Setting(seed, until, new ModelFiles()));
    options = engine.resolve(experiment.model().processes(), seed, until);
  }

  private static Experiment setUp(
      BundledModel bundled, ParameterValues parameters, Setting setting) {
    Optional<String> unknown =
        parameters.unknownAmong(
            bundled.parameters().stream().map(Bundled.Parameter::name).toList());
    if (unknown.isPresent()) throw new InputException(unknown.get());
    try {
      return bundled.maker().make(parameters, setting);
    } catch (BadParameterException bad) {
      throw new InputException(String.valueOf(bad.getMessage()));
    }
  }

  public Written run(ResultFolder folder, Supervisor supervisor, Consumer<Notice> notices)
      throws IOException {
    experiment.warnings().stream().map(Notice::warning).forEach(notices);
    Control control = new Control(Math.min(options.until(), experiment.end()));
    Stopwatch stopwatch = new Stopwatch();
    EngineReport report =
        supervisor.simulate(
            control,
            ticks -> ticks + " ticks",
            () ->
                stopwatch.time(
                    () ->
                        options.engine().run(experiment.model(), options.parallelism(), control)));
    supervisor.finish();
    EngineFile engine = new EngineFile(options.engine(), report, stopwatch.seconds());
    Outcome outcome = outcome(report, control);
    Map<String, String> row = row(outcome);
    List<Output> outputs = outcome == Outcome.INTERRUPTED ? List.of() : experiment.outputs();
    Map<String, String> details =
        YamlFiles.details("model", bundled.name(), given, options, Long::toString);
    return new Written(outcome, row, engine, folder.write(files(row, outputs, engine, details)));
  }

  private Outcome outcome(EngineReport report, Control control) {
    if (report.nextTime() < control.stop()) return Outcome.INTERRUPTED;
    return control.stop() <= experiment.end() ? Outcome.STOPPED : Outcome.FINISHED;
  }

  private Map<String, String> row(Outcome outcome) {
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
