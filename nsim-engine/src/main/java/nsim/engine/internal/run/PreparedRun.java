package nsim.engine.internal.run;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.Simulation;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.stats.Detail;
import nsim.engine.internal.stats.Listener;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.mgen.internal.BadParameterException;
import nsim.mgen.internal.ParameterValues;

/**
 * A run whose inputs have all been read and checked.
 *
 * @param peers the processes that share it, all of which must call {@link #run} together
 */
public record PreparedRun(
    Machine machine,
    Placement placement,
    Program program,
    Map<String, String> parameters,
    RunOptions options,
    Detail detail,
    Peers peers) {
  /** Stands by a simulation, to time it, report its progress or interrupt it. */
  @FunctionalInterface
  public interface Monitor {
    /** Calls {@code body} once, and returns its result. */
    RunResult watch(Simulation simulation, Supplier<RunResult> body);
  }

  public PreparedRun with(Placement otherPlacement, Program otherProgram, Detail otherDetail) {
    return new PreparedRun(
        machine, otherPlacement, otherProgram, parameters, options, otherDetail, peers);
  }

  /** Runs with nobody watching, and drops the detailed statistics. */
  public FinishedRun run() {
    return run(Listener.NONE, (_, body) -> body.get());
  }

  /**
   * Runs, and hands the detailed statistics to a listener as they are known.
   *
   * @throws InputException if the program refused a parameter, or finished without reading one
   */
  public FinishedRun run(Listener listener, Monitor monitor) {
    ParameterValues values = new ParameterValues(parameters);
    Simulation simulation =
        new Simulation(machine, placement, program.maker(), values, options, program.coroutines());
    RunResult result = monitor.watch(simulation, () -> simulation.run(detail, listener, peers));
    try {
      return new FinishedRun(this, result, checkParameters(result, values));
    } catch (InputException bad) {
      result.job().ranks().abandon();
      throw bad;
    }
  }

  /** An unread parameter is no mistake if the run ended early, and is then only described. */
  private Optional<String> checkParameters(RunResult result, ParameterValues values) {
    if (result.job().failure().map(Failure::thrown).orElse(null)
        instanceof BadParameterException bad) {
      InputException refusal = new InputException(String.valueOf(bad.getMessage()));
      refusal.initCause(bad);
      throw refusal;
    }
    if (program.parameterNames().isPresent()) return Optional.empty();
    Optional<String> unread =
        values.unknownAmong(
            peers.allGather(new HashSet<>(values.asked())).stream().flatMap(Set::stream).toList());
    if (unread.isPresent() && result.outcome() == Outcome.FINISHED) {
      throw new InputException(unread.get());
    }
    return unread;
  }
}
