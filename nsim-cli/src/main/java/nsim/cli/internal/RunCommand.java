package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nsim.cli.internal.syntax.Command;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Operand;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.program.ClassPath;
import nsim.io.internal.program.Digests;
import nsim.io.internal.program.Program;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.YamlFiles;
import nsim.mgen.internal.ParameterValues;
import nsim.mgen.internal.text.Quantities;
import org.jspecify.annotations.Nullable;

/** {@code nsim run}. */
final class RunCommand {
  private static final Operand PROGRAM =
      new Operand(
          "PROGRAM",
          Operand.Kind.TEXT,
          "A bundled program (see nsim list), a .java file, a trace, or a class on --classpath.");
  private static final Operand PARAMETERS =
      new Operand("NAME=VALUE", Operand.Kind.TEXTS, "The program's parameters.");
  private static final Option UNTIL =
      Option.text("--until", "TIME", "Stops at this simulated time, such as 50us.");

  /** All but those that say who runs it and where its results go. */
  static final List<Option> SIMULATION_OPTIONS =
      Option.all(
          MachineOptions.OPTIONS,
          ProgramOptions.OPTIONS,
          PlacementOptions.OPTIONS,
          EngineOptions.OPTIONS,
          List.of(UNTIL),
          DetailOptions.OPTIONS);

  static final Command COMMAND =
      new Command(
          "run",
          "Runs a program on a machine, and writes the results as CSV.",
          List.of(MachineOptions.CONFIG, PROGRAM, PARAMETERS),
          Option.all(SIMULATION_OPTIONS, MpiOptions.OPTIONS, OutputOptions.OPTIONS),
          List.of(
              "nsim run sample-configs/paper-torus.yaml ping-pong bytes=1KiB",
              "nsim run machine.yaml application.ti --set node.flops=2Gflop/s",
              "nsim run machine.yaml MyProgram.java --map ranks.txt --out results"),
          (line, out, err) -> new RunCommand(line).run(out, err));

  private final MachineOptions machineOptions;
  private final String programName;
  private final List<String> assignments;
  private final ProgramOptions programOptions;
  private final PlacementOptions placementOptions;
  private final EngineOptions engineOptions;
  private final @Nullable String until;
  private final DetailOptions detailOptions;
  private final MpiOptions mpiOptions;
  private final OutputOptions outputOptions;

  private RunCommand(CommandLine line) {
    machineOptions = new MachineOptions(line);
    programName = line.text(PROGRAM);
    assignments = line.texts(PARAMETERS);
    programOptions = new ProgramOptions(line);
    placementOptions = new PlacementOptions(line);
    engineOptions = new EngineOptions(line);
    until = line.text(UNTIL);
    detailOptions = new DetailOptions(line);
    mpiOptions = new MpiOptions(line);
    outputOptions = new OutputOptions(line);
  }

  private int run(PrintWriter out, PrintWriter err) throws IOException {
    return mpiOptions.run(
        (peers, ownOut, ownErr) ->
            MpiOptions.agree(peers, () -> prepare(peers), this::describe)
                .execute(peers, ownOut, ownErr),
        out,
        err);
  }

  /** All that has a bearing on the results. */
  private Map<String, String> describe(PreparedRun run) {
    Map<String, String> inputs = new HashMap<>(run.machine().resolved());
    inputs.putAll(
        YamlFiles.details(
            "program", run.program().name(), run.given(), run.options(), Quantities::formatTime));
    inputs.put("the program's digest", Digests.ofCode(programName, machineOptions.classPath()));
    inputs.put("the placement's digest", Digests.of(run.placement()));
    inputs.put("the number of ranks", Integer.toString(run.placement().ranks()));
    inputs.put("the choice of statistics", run.detail().toString());
    inputs.put("nsim's version", Main.version());
    return inputs;
  }

  private PreparedRun prepare(Peers peers) {
    ClassPath classes = machineOptions.classPath();
    Machine machine = machineOptions.read(classes);
    long end = until == null ? Time.NEVER : Arguments.read("--until", until, Quantities::picos);
    RunOptions options =
        mpiOptions.isEnabled()
            ? engineOptions.readForMpi(end)
            : engineOptions.read(machine.topology().routers(), end);
    Map<String, String> given = Arguments.pairs(assignments);
    Program program = programOptions.find(programName, classes, machine, given);
    Placement placement =
        placementOptions.place(machine, options.seed(), program.ranks(), peers.count());
    Optional<String> unknown =
        program.parameterNames().flatMap(new ParameterValues(given)::unknownAmong);
    if (unknown.isPresent()) throw new InputException(unknown.get());
    return new PreparedRun(
        machine,
        placement,
        program,
        given,
        options,
        detailOptions.read(machine),
        peers.isFirst() ? outputOptions.choose(program.name()) : ResultFolder.unused());
  }
}
