package nsim.io.internal.program;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.run.Program;
import nsim.io.internal.read.TextLines;
import nsim.io.internal.trace.Trace;
import nsim.io.internal.trace.TraceFormat;
import nsim.io.internal.trace.goal.GoalFormat;
import nsim.io.internal.trace.messages.MessageListFormat;
import nsim.io.internal.trace.simgrid.SimGridFormat;
import nsim.mgen.internal.BadParameterException;
import nsim.mgen.internal.ParameterValues;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;

/** The values of {@code --format}, and the choice among them when that option is not given. */
public final class TraceFormats {
  private static final List<TraceFormat> ALL =
      List.of(new GoalFormat(), new MessageListFormat(), new SimGridFormat());

  private TraceFormats() {}

  public static List<String> names() {
    return ALL.stream().map(TraceFormat::name).toList();
  }

  public static TraceFormat named(String text) {
    return ALL.get(names().indexOf(Values.choice(text, names())));
  }

  /** The format that a file's name says it has, or else its first line. */
  public static TraceFormat of(Path file) {
    return ofName(file.toString()).orElseGet(() -> ofContent(file));
  }

  static Optional<TraceFormat> ofName(String name) {
    String unzipped = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return ALL.stream()
        .filter(format -> format.endings().stream().anyMatch(unzipped::endsWith))
        .findFirst();
  }

  static TraceFormat ofContent(Path file) {
    List<String> first = new ArrayList<>();
    new TextLines(file)
        .readWhile(
            line -> {
              if (!line.isBlank() && !line.strip().matches("(#|//).*")) first.add(line.strip());
              return first.isEmpty();
            });
    String line = first.isEmpty() ? "#" : first.getFirst();
    for (TraceFormat format : ALL) {
      if (format.recognises(file, line)) return format;
    }
    List<String> names = names();
    throw new InputException(
        file.toString(),
        "is not a .java file, and not known as a trace by its name or first line; give --format "
            + String.join(", ", names.subList(0, names.size() - 1))
            + " or "
            + names.getLast());
  }

  /** Reads a trace as the program that replays it. */
  public static Program read(
      TraceFormat format, Path file, Machine machine, Map<String, String> given) {
    ParameterValues parameters = new ParameterValues(given);
    Optional<String> unknown = parameters.unknownAmong(format.parameters());
    if (unknown.isPresent()) throw new InputException(unknown.get());
    try {
      Trace trace = format.read(file, machine, parameters);
      if (trace.ranks() < 1) throw new InputException(file.toString(), "it has no rank");
      return Program.bundled(String.valueOf(file.getFileName()), trace::replay, format.parameters())
          .traced(trace.ranks(), trace.warnings());
    } catch (BadValueException bad) {
      throw new InputException(file.toString(), bad.reason());
    } catch (BadParameterException bad) {
      throw new InputException(String.valueOf(bad.getMessage()));
    }
  }
}
