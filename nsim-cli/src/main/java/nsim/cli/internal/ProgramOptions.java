package nsim.cli.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import nsim.cli.internal.program.ClassPath;
import nsim.cli.internal.program.Program;
import nsim.cli.internal.program.ProgramFinder;
import nsim.cli.internal.program.TraceFormat;
import nsim.engine.internal.machine.Machine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what PROGRAM is. */
final class ProgramOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "Reads PROGRAM as a trace, whatever its name: goal, messages or simgrid.")
  private @Nullable String format;

  Program find(
      String argument, ClassPath classes, Machine machine, Map<String, String> parameters) {
    Optional<TraceFormat> trace =
        format == null
            ? ProgramFinder.traceFormat(argument, classes)
            : Optional.of(Arguments.read("--format", format, TraceFormat::named));
    return trace.isPresent()
        ? trace.get().read(Path.of(argument), machine, parameters)
        : ProgramFinder.find(argument, classes);
  }
}
