package nsim.io.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.InputException;
import nsim.examples.internal.Programs;
import nsim.io.internal.program.ProgramContent;
import nsim.io.internal.write.ResultFolder;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;

/**
 * Finds mistakes before any point runs, by running a few of them up to time 0. A value that is
 * refused in every point that has it is a mistake. One that only does not go with some other value
 * is not: those points become failed rows.
 */
public final class DryRun {
  private DryRun() {}

  public static void check(Plan plan, List<Point> missing, Launcher launcher) throws IOException {
    if (missing.isEmpty()) return;
    Set<String> waiting = missing.stream().map(Point::name).collect(Collectors.toSet());
    Set<RunArgument> sound = new HashSet<>();
    for (Point point : plan.points()) {
      if (!waiting.contains(point.name())) sound.addAll(point.varied());
    }
    Map<RunArgument, String> refusals = new LinkedHashMap<>();
    Map<List<RunArgument>, Attempt> attempts = new HashMap<>();
    Path scratch = Files.createTempDirectory("nsim-sweep");
    try {
      for (Point point : missing) {
        point.inputs().forEach(DryRun::checkReplaced);
        if (sound.containsAll(point.varied())) continue;
        Attempt attempt =
            attempts.computeIfAbsent(shortened(point), inputs -> launcher.attempt(inputs, scratch));
        if (attempt.refused()) {
          point.varied().forEach(value -> refusals.putIfAbsent(value, attempt.error()));
        } else {
          sound.addAll(point.varied());
        }
      }
    } finally {
      ResultFolder.clear(scratch);
      Files.deleteIfExists(scratch);
    }
    for (Map.Entry<RunArgument, String> refusal : refusals.entrySet()) {
      RunArgument value = refusal.getKey();
      if (sound.isEmpty()) throw new InputException(refusal.getValue());
      if (!sound.contains(value)) {
        throw new InputException(
            "--vary " + value.name() + "=" + value.value(), refusal.getValue());
      }
    }
  }

  /** The two options that {@link #shortened} does not pass on. */
  private static void checkReplaced(RunArgument input) {
    try {
      if (input.isOption("until")) Quantities.picos(input.value());
      if (input.isOption("seed")) Values.integer(input.value());
    } catch (BadValueException bad) {
      throw new InputException("--" + input.name(), bad.reason());
    }
  }

  /** A user's program may do anything when it starts, so a bundled one stands in for it. */
  private static List<RunArgument> shortened(Point point) {
    List<RunArgument> inputs = new ArrayList<>(point.inputs());
    inputs.removeIf(input -> input.isOption("until") || input.isOption("seed"));
    inputs.add(RunArgument.option("until", "0"));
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
