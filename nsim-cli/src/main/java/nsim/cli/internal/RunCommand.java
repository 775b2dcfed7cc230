package nsim.cli.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import nsim.cli.internal.program.ClassPath;
import nsim.cli.internal.program.Digests;
import nsim.cli.internal.program.Program;
import nsim.cli.internal.write.ResultFolder;
import nsim.cli.internal.write.YamlFiles;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.cluster.Peers;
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
      "  nsim run machine.yaml application.ti --set node.flops=2Gflop/s",
      "  nsim run machine.yaml MyProgram.java --map ranks.txt --out results"
    })
final class RunCommand implements Callable<Integer> {

  @Mixin private final MachineOptions machineOptions = new MachineOptions();

  @Parameters(
      index = "1",
      paramLabel = "PROGRAM",
      description =
          "A bundled program (see nsim list), a .java file, a trace, or a class on --classpath.")
  private String programName = "";

  @Parameters(index = "2..*", paramLabel = "NAME=VALUE", description = "The program's parameters.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private final ProgramOptions programOptions = new ProgramOptions();

  @Mixin private final PlacementOptions placementOptions = new PlacementOptions();
  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "Stops at this simulated time, such as 50us.")
  private @Nullable String until;

  @Mixin private final DetailOptions detailOptions = new DetailOptions();
  @Mixin private final MpiOptions mpiOptions = new MpiOptions();
  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    return mpiOptions.run(
        (peers, out, err) ->
            MpiOptions.agree(peers, () -> prepare(peers), this::describe).execute(peers, out, err),
        command.commandLine().getOut(),
        command.commandLine().getErr());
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
    inputs.put("nsim's version", new Main.Version().getVersion()[0]);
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
