package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import nsim.cli.internal.program.ClassPath;
import nsim.cli.internal.program.Program;
import nsim.cli.internal.program.ProgramFinder;
import nsim.cli.internal.write.EngineFile;
import nsim.cli.internal.write.ResultFolder;
import nsim.cli.internal.write.RunFiles;
import nsim.cli.internal.write.Summary;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.Simulation;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.rank.Failure;
import nsim.engine.pdes.Time;
import nsim.mgen.internal.BadParameterException;
import nsim.mgen.internal.ParameterValues;
import nsim.mgen.internal.text.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nsim run}. */
@Command(
    name = "run",
    description = "Runs a program on a machine, and writes the results as CSV.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  nsim run sample-configs/paper-torus.yaml ping-pong bytes=1KiB",
      "  nsim run machine.yaml MyProgram.java --map ranks.txt --out results"
    })
final class RunCommand implements Callable<Integer> {
  private static final int RECORDS_SHOWN = 5;

  @Mixin private final MachineOptions machineOptions = new MachineOptions();

  @Parameters(
      index = "1",
      paramLabel = "PROGRAM",
      description = "A bundled program (see nsim list), a .java file, or a class on --classpath.")
  private String programName = "";

  @Parameters(index = "2..*", paramLabel = "NAME=VALUE", description = "The program's parameters.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private final PlacementOptions placementOptions = new PlacementOptions();
  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "Stops at this simulated time, such as 50us.")
  private @Nullable String until;

  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    ClassPath classes = machineOptions.classPath();
    Machine machine = machineOptions.read(classes);
    long end = until == null ? Time.NEVER : Arguments.read("--until", until, Quantities::picos);
    RunOptions options = engineOptions.read(machine.topology().routers(), end);
    Placement placement = placementOptions.place(machine, options.seed());
    Map<String, String> given = Arguments.pairs(assignments);
    ParameterValues parameters = new ParameterValues(given);
    Program program = ProgramFinder.find(programName, classes);
    program.parameterNames().flatMap(parameters::unknownAmong).ifPresent(RunCommand::refuse);
    ResultFolder results = outputOptions.choose(program.name());

    PrintWriter err = command.commandLine().getErr();
    new Diagnosis(err).sharedFields(program.sharedFields());
    Simulation simulation =
        new Simulation(machine, placement, program.maker(), parameters, options);
    try (Interruption interruption = new Interruption(simulation.control(), err)) {
      long started = System.nanoTime();
      RunResult run;
      try (Progress _ = new Progress(simulation.control(), Quantities::formatTime, err)) {
        run = simulation.run();
      }
      interruption.halted();
      EngineFile engine =
          new EngineFile(options.engine(), run.engine(), (System.nanoTime() - started) / 1e9);
      checkParameters(run, program, parameters, err);
      new Diagnosis(err).explain(run);
      Summary summary = Summary.of(run);
      print(
          summary,
          engine,
          results.write(
              RunFiles.of(
                  summary,
                  engine,
                  details("program", program.name(), given, options, Quantities::formatTime))));
      run.job().abandon();
      return ExitStatus.of(run.outcome());
    }
  }

  /** A run that did not finish may not have come to where it reads a parameter. */
  private static void checkParameters(
      RunResult run, Program program, ParameterValues parameters, PrintWriter err) {
    if (run.job().failure().map(Failure::thrown).orElse(null)
        instanceof BadParameterException bad) {
      refuse(String.valueOf(bad.getMessage()));
    }
    if (program.parameterNames().isPresent()) return;
    if (run.outcome() == Outcome.FINISHED) parameters.unread().ifPresent(RunCommand::refuse);
    else parameters.unread().ifPresent(unread -> err.println("nsim: warning: so far " + unread));
  }

  private static void refuse(String reason) {
    throw new InputException(reason);
  }

  /** What was run, for the manifest. */
  static Map<String, String> details(
      String kind,
      String name,
      Map<String, String> given,
      RunOptions options,
      LongFunction<String> time) {
    Map<String, String> details = new LinkedHashMap<>();
    details.put(kind, name);
    given.forEach((key, value) -> details.put("parameters." + key, value));
    details.put("seed", Long.toString(options.seed()));
    if (options.until() != Time.NEVER) details.put("until", time.apply(options.until()));
    return details;
  }

  private void print(Summary summary, EngineFile engine, Path folder) {
    PrintWriter out = command.commandLine().getOut();
    RunResult run = summary.run();
    out.printf(Locale.ROOT, "outcome         %s%n", summary.outcome());
    out.printf(Locale.ROOT, "simulated time  %s%n", Quantities.formatTime(summary.simulatedTime()));
    out.printf(
        Locale.ROOT,
        "ranks           %,d on a machine of %,d nodes%n",
        summary.ranks(),
        run.machine().topology().nodes());
    out.printf(
        Locale.ROOT,
        "traffic         %,d messages, %,d packets, %,d packet hops%n",
        summary.messages().sent(),
        summary.links().packets(),
        summary.links().packetHops());
    out.printf(
        Locale.ROOT,
        "link use        %.1f%% mean, %.1f%% on the busiest%n",
        100 * summary.meanUtilization(),
        100 * summary.maxUtilization());
    run.job()
        .records()
        .takeWhile(recorded -> recorded.rank() == 0)
        .limit(RECORDS_SHOWN)
        .forEach(
            recorded ->
                out.printf(
                    Locale.ROOT, "rank 0 records  %s = %s%n", recorded.name(), recorded.value()));
    out.printf(Locale.ROOT, "host time       %s%n", engine.describe());
    out.printf(Locale.ROOT, "results         %s%n", folder);
  }
}
