package nsim.io.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nsim.io.internal.options.Arguments;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.RunOption;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep is asked to run. The values stay as they were typed, since they name the points.
 *
 * @param parameters the program's fixed ones, each as {@code name=value}
 * @param varied each as {@code name=a,b,c}
 * @param jobs how many points run at once, or null to follow the cores
 */
public record SweepRequest(
    Path configuration,
    String program,
    List<String> parameters,
    OptionValues options,
    List<String> varied,
    @Nullable String jobs) {
  private static final int MOST_JOBS = 1024;

  Plan plan() {
    List<RunArgument> inputs = new ArrayList<>();
    inputs.add(new RunArgument(RunArgument.Kind.CONFIG, "config", configuration.toString()));
    inputs.add(new RunArgument(RunArgument.Kind.PROGRAM, "program", program));
    Arguments.pairs(parameters)
        .forEach(
            (name, value) -> inputs.add(new RunArgument(RunArgument.Kind.PARAMETER, name, value)));
    for (RunOption option : RunOption.values()) {
      options.all(option).forEach(value -> inputs.add(RunArgument.option(option, value)));
    }
    return Plan.of(inputs, varied.stream().map(Axis::read).toList());
  }

  int pointsAtOnce(Plan plan, int cores) {
    return Arguments.count("--jobs", jobs, MOST_JOBS)
        .orElseGet(() -> Math.max(1, cores / mostThreads(plan)));
  }

  private static int mostThreads(Plan plan) {
    return plan.points().stream()
        .flatMap(point -> point.inputs().stream())
        .filter(input -> input.isOption(RunOption.THREADS))
        .mapToInt(input -> Arguments.count("--threads", input.value(), MOST_JOBS).orElse(1))
        .max()
        .orElse(1);
  }
}
