package nsim.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.Machine;
import nsim.io.internal.program.ClassPath;
import nsim.io.internal.program.Program;
import nsim.io.internal.program.ProgramFinder;
import nsim.io.internal.program.TraceFormat;
import org.jspecify.annotations.Nullable;

/** The options that say what PROGRAM is. */
final class ProgramOptions {
  private static final Option FORMAT =
      Option.text(
          "--format",
          "NAME",
          "Reads PROGRAM as a trace, whatever its name: goal, messages or simgrid.");

  static final List<Option> OPTIONS = List.of(FORMAT);

  private final @Nullable String format;

  ProgramOptions(CommandLine line) {
    format = line.text(FORMAT);
  }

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
