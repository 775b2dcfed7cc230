package nsim.io.internal.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.InputException;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.examples.internal.Programs;
import nsim.io.internal.options.RunOption;
import nsim.io.internal.program.ProgramContent;
import nsim.io.internal.run.Fault;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;

/**
 * Finds mistakes before any point runs, by running a few of them up to time 0. A value that is
 * refused in every point that has it is a mistake. One that only does not go with some other value
 * is not: those points become failed rows.
 */
final class DryRun {
  private DryRun() {}

  static void check(Plan plan, List<Point> missing) {
    if (missing.isEmpty()) return;
    Set<String> waiting = missing.stream().map(Point::name).collect(Collectors.toSet());
    Set<RunArgument> sound = new HashSet<>();
    for (Point point : plan.points()) {
      if (!waiting.contains(point.name())) sound.addAll(point.varied());
    }
    Map<RunArgument, String> refusals = new LinkedHashMap<>();
    Map<List<RunArgument>, Optional<String>> tried = new HashMap<>();
    for (Point point : missing) {
      point.inputs().forEach(DryRun::checkReplaced);
      if (sound.containsAll(point.varied())) continue;
      tried
          .computeIfAbsent(shortened(point), DryRun::refusal)
          .ifPresentOrElse(
              reason -> point.varied().forEach(value -> refusals.putIfAbsent(value, reason)),
              () -> sound.addAll(point.varied()));
    }
    for (Map.Entry<RunArgument, String> refusal : refusals.entrySet()) {
      RunArgument value = refusal.getKey();
      if (sound.isEmpty()) {
        throw new InputException(
            refusal.getValue()
                + refusals.keySet().stream()
                    .map(Axis::advice)
                    .distinct()
                    .collect(Collectors.joining()));
      }
      if (!sound.contains(value)) {
        throw refusal.getValue().startsWith(value.asVaried())
            ? new InputException(refusal.getValue())
            : new InputException(value.asVaried(), refusal.getValue());
      }
    }
  }

  /** Why the inputs are bad, if they are. Any other fault is left for the point's own run. */
  private static Optional<String> refusal(List<RunArgument> inputs) {
    try {
      RunArgument.request(inputs).prepare(Peers.ALONE).run().close();
      return Optional.empty();
    } catch (RuntimeException thrown) {
      return Optional.of(Fault.of(thrown)).filter(Fault::isBadInput).map(Fault::message);
    }
  }

  /** The two options that {@link #shortened} does not pass on. */
  private static void checkReplaced(RunArgument input) {
    try {
      if (input.isOption(RunOption.UNTIL)) Quantities.picos(input.value());
      if (input.isOption(RunOption.SEED)) Values.integer(input.value());
    } catch (BadValueException bad) {
      throw new InputException("--" + input.name(), bad.reason());
    }
  }

  /** A user's program may do anything when it starts, so a bundled one stands in for it. */
  private static List<RunArgument> shortened(Point point) {
    List<RunArgument> inputs = new ArrayList<>(point.inputs());
    inputs.removeIf(input -> input.isOption(RunOption.UNTIL) || input.isOption(RunOption.SEED));
    inputs.add(RunArgument.option(RunOption.UNTIL, "0"));
    if (inputs.removeIf(DryRun::isUsersCode)) {
      inputs.removeIf(input -> input.kind() == RunArgument.Kind.PARAMETER);
      inputs.add(new RunArgument(RunArgument.Kind.PROGRAM, "program", "barrier"));
    }
    return inputs;
  }

  private static boolean isUsersCode(RunArgument input) {
    return input.kind() == RunArgument.Kind.PROGRAM
        && Programs.named(input.value())
            .filter(bundled -> bundled.name().equals(input.value()))
            .isEmpty()
        && ProgramContent.files(input.value()).isEmpty();
  }
}
