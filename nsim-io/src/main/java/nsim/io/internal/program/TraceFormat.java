package nsim.io.internal.program;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.internal.Labels;
import nsim.io.internal.read.TextLines;
import nsim.io.internal.trace.Trace;
import nsim.io.internal.trace.goal.GoalFile;
import nsim.io.internal.trace.messages.MessageFile;
import nsim.io.internal.trace.simgrid.IndexFile;
import nsim.io.internal.trace.simgrid.SimGridFile;
import nsim.mgen.internal.BadParameterException;
import nsim.mgen.internal.ParameterValues;
import nsim.mgen.internal.text.Values;

/** The values of {@code --format}. */
public enum TraceFormat {
  GOAL,
  MESSAGES,
  SIMGRID;

  public static TraceFormat named(String text) {
    return Labels.find(TraceFormat.class, Values.choice(text, Labels.all(TraceFormat.class)));
  }

  /** The format that a file's name says it has. */
  static Optional<TraceFormat> ofName(String name) {
    String unzipped = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    if (unzipped.endsWith(".goal")) return Optional.of(GOAL);
    if (unzipped.endsWith(".csv") || unzipped.endsWith(".tsv")) return Optional.of(MESSAGES);
    return unzipped.endsWith(".ti") ? Optional.of(SIMGRID) : Optional.empty();
  }

  /** The format that a file's first line shows. */
  static TraceFormat ofContent(Path file) {
    List<String> first = new ArrayList<>();
    new TextLines(file)
        .readWhile(
            line -> {
              if (!line.isBlank() && !line.strip().matches("(#|//).*")) first.add(line.strip());
              return first.isEmpty();
            });
    String line = first.isEmpty() ? "#" : first.getFirst();
    if (line.toLowerCase(Locale.ROOT).startsWith("num_ranks")) return GOAL;
    if (IndexFile.beginsTrace(file, line)) return SIMGRID;
    throw new InputException(
        file.toString(),
        "is not a .java file, and not known as a trace by its name or first line; give --format"
            + " goal, messages or simgrid");
  }

  /** Reads the whole trace, so that a fault in it is found before anything runs. */
  public Program read(Path file, Machine machine, Map<String, String> given) {
    List<String> names = this == SIMGRID ? SimGridFile.PARAMETERS : List.of();
    ParameterValues parameters = new ParameterValues(given);
    Optional<String> unknown = parameters.unknownAmong(names);
    if (unknown.isPresent()) throw new InputException(unknown.get());
    try {
      Trace trace =
          switch (this) {
            case GOAL -> GoalFile.read(file, machine);
            case MESSAGES -> MessageFile.read(file, machine);
            case SIMGRID -> SimGridFile.read(file, machine, parameters);
          };
      return new Program(
          String.valueOf(file.getFileName()),
          trace::replay,
          Optional.of(names),
          List.of(),
          OptionalInt.of(trace.ranks()),
          trace.warnings());
    } catch (BadParameterException bad) {
      throw new InputException(String.valueOf(bad.getMessage()));
    }
  }
}
