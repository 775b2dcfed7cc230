package nsim.engine.internal.run;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.PlacementRequest;
import nsim.engine.internal.stats.Detail;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.engine.pdes.internal.cluster.Transport;
import nsim.mgen.internal.ParameterValues;

/**
 * All that a run is asked to be. The command line, sweeps and the Java API each build one.
 *
 * @param parameters the program's, by name
 * @param until the last simulated picosecond to run, or never
 * @param detail the detailed statistics to keep, which may name the machine's routers
 */
public record RunRequest(
    MachineRequest machine,
    Program.Source program,
    Map<String, String> parameters,
    PlacementRequest placement,
    EngineRequest engine,
    long seed,
    long until,
    Function<Machine, Detail> detail) {
  public RunRequest with(MachineRequest otherMachine, Program.Source otherProgram) {
    return new RunRequest(
        otherMachine, otherProgram, parameters, placement, engine, seed, until, detail);
  }

  /**
   * Reads and checks everything that can be known before the run. It calls on no other process.
   *
   * @throws InputException if the user must mend something
   */
  public PreparedRun prepare(Peers peers) {
    Machine built = machine.read(seed);
    RunOptions options =
        peers instanceof Transport
            ? engine.resolveUnderMpi(seed, until)
            : engine.resolve(built, seed, until);
    Program loaded = program.load(built, parameters);
    Placement placed = placement.place(built, loaded.ranks(), seed);
    Optional<String> unknown =
        loaded.parameterNames().flatMap(new ParameterValues(parameters)::unknownAmong);
    if (unknown.isPresent()) throw new InputException(unknown.get());
    return new PreparedRun(built, placed, loaded, parameters, options, detail.apply(built), peers);
  }
}
