package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.Simulation;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.stats.Detail;
import nsim.engine.internal.stats.Recorded;
import nsim.engine.internal.survey.Bottlenecks;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.program.Digests;
import nsim.io.internal.program.Program;
import nsim.io.internal.write.DetailFiles;
import nsim.io.internal.write.EngineFile;
import nsim.io.internal.write.Plain;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.RunFiles;
import nsim.io.internal.write.Summary;
import nsim.io.internal.write.YamlFiles;
import nsim.mgen.internal.BadParameterException;
import nsim.mgen.internal.ParameterValues;
import nsim.mgen.internal.text.Quantities;

/**
 * A run whose inputs have all been read and checked, and the doing of it.
 *
 * @param given the program's parameters
 */
record PreparedRun(
    Machine machine,
    Placement placement,
    Program program,
    Map<String, String> given,
    RunOptions options,
    Detail detail,
    ResultFolder folder) {
  private static final int RECORDS_SHOWN = 5;

  /** Runs, writes and prints, and returns the exit status. */
  int execute(Peers peers, PrintWriter out, PrintWriter err) throws IOException {
    Consumer<String> warnings = text -> err.println("nsim: warning: " + text);
    new Diagnosis(err).sharedFields(program.sharedFields());
    program.warnings().forEach(warnings);
    DetailOptions.warnings(detail, machine, placement.ranks(), options.until()).forEach(warnings);
    ParameterValues parameters = new ParameterValues(given);
    Simulation simulation =
        new Simulation(
            machine, placement, program.maker(), parameters, options, program.coroutines());
    try (Supervisor supervisor = new Supervisor(err, simulation::running)) {
      try (DetailFiles live = new DetailFiles(machine, placement, warnings)) {
        if (peers.isFirst()) live.open(detail, folder);
        RunResult run =
            supervisor.simulate(
                simulation.control(),
                Quantities::formatTime,
                () -> simulation.run(detail, live, peers));
        EngineFile engine =
            new EngineFile(options.engine(), run.engine(), supervisor.finish(), peers);
        checkParameters(run, parameters, warnings);
        live.finish();
        new Diagnosis(err).explain(run);
        Summary summary = Summary.of(run);
        List<String> bottlenecks = Bottlenecks.of(run, summary.links());
        bottlenecks.forEach(warnings);
        report(
            summary,
            engine,
            Stream.concat(program.warnings().stream(), bottlenecks.stream()).toList(),
            out);
        run.job().ranks().abandon();
        return ExitStatus.of(run.outcome());
      } catch (InputException bad) {
        folder.giveUp(/* keepRows= */ false);
        throw bad;
      } finally {
        folder.giveUp(/* keepRows= */ true);
      }
    }
  }

  /** A run that did not finish may not have come to where it reads a parameter. */
  private void checkParameters(
      RunResult run, ParameterValues parameters, Consumer<String> warnings) {
    if (run.job().failure().map(Failure::thrown).orElse(null)
        instanceof BadParameterException bad) {
      throw new InputException(String.valueOf(bad.getMessage()));
    }
    Optional<String> unread =
        program.parameterNames().isPresent()
            ? Optional.empty()
            : parameters.unknownAmong(
                run.peers().allGather(new HashSet<>(parameters.asked())).stream()
                    .flatMap(Set::stream)
                    .toList());
    if (unread.isEmpty()) return;
    if (run.outcome() == Outcome.FINISHED) throw new InputException(unread.get());
    warnings.accept("so far " + unread.get());
  }

  private void report(Summary summary, EngineFile engine, List<String> warnings, PrintWriter out)
      throws IOException {
    Map<String, String> details =
        YamlFiles.details("program", program.name(), given, options, Quantities::formatTime);
    details.put("placement-digest", Digests.of(placement));
    RunResult run = summary.run();
    Map<String, ResultFolder.Content> files = RunFiles.of(summary, engine, details, warnings);
    Path written = run.peers().isFirst() ? folder.write(files) : contribute(files);
    out.println(Plain.format("outcome         %s", summary.outcome()));
    out.println(Plain.format("simulated time  %s", Quantities.formatTime(summary.simulatedTime())));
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
    for (Recorded recorded :
        run.peers()
            .gatherAll(run.job().ranks().records(0).stream().limit(RECORDS_SHOWN).toList())) {
      out.println(Plain.format("rank 0 records  %s = %s", recorded.name(), recorded.value()));
    }
    out.println(Plain.format("host time       %s", engine.describe()));
    out.println(Plain.format("results         %s", written));
  }

  /** The other processes go through the same files, to hand the first their rows. */
  private static Path contribute(Map<String, ResultFolder.Content> files) throws IOException {
    for (ResultFolder.Content file : files.values()) file.writeTo(Writer.nullWriter());
    return Path.of("");
  }
}
