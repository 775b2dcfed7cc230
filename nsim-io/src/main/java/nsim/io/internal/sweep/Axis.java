package nsim.io.internal.sweep;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.options.RunOption;
import nsim.mgen.internal.text.Values;

/** One {@code --vary}: an input, with each of the values that it takes. */
record Axis(List<RunArgument> values) {
  private static final String PARAMETER_PREFIX = "parameters.";
  private static final String OPTION_PREFIX = "options.";

  /**
   * The options that need no prefix. This set must never grow: any other bare name is a program's
   * parameter in somebody's script.
   */
  private static final Set<RunOption> BARE_OPTIONS =
      EnumSet.of(
          RunOption.FORMAT,
          RunOption.PLACEMENT,
          RunOption.MAP,
          RunOption.MAP_FORMAT,
          RunOption.JOB_SHAPE,
          RunOption.RANKS,
          RunOption.ENGINE,
          RunOption.THREADS,
          RunOption.PARTITIONS,
          RunOption.PARTITIONING,
          RunOption.PREDICTOR,
          RunOption.SEED,
          RunOption.UNTIL,
          RunOption.INTERVAL);

  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,18})\\.\\.(-?\\d{1,18})");

  /** A comma within brackets is part of a value, as in {@code [4, 4]}. */
  private static final Pattern SEPARATOR = Pattern.compile(",(?![^\\[\\]]*+])");

  /** Reads {@code name=a,b,c}. */
  static Axis read(String text) {
    String origin = "--vary " + text;
    int equals = text.indexOf('=');
    String name = Values.tidy(text.substring(0, Math.max(0, equals))).replaceFirst("^--", "");
    if (!name.matches("[^\\s,;|\"=@+-][^,;|\"]*")) {
      throw new InputException(origin, "write name=values, as in --vary bytes=4B,1KiB");
    }
    Set<String> values = new LinkedHashSet<>();
    for (String item : SEPARATOR.split(text.substring(equals + 1), -1)) {
      if (item.isBlank()) throw new InputException(origin, "a value is empty");
      for (String value : expand(Values.tidy(item), origin)) {
        if (!values.add(value)) throw new InputException(origin, value + " is given twice");
      }
    }
    return new Axis(values.stream().map(value -> input(name, value)).toList());
  }

  private static List<String> expand(String item, String origin) {
    Matcher range = RANGE.matcher(item);
    if (!range.matches()) return List.of(item);
    long first = Long.parseLong(range.group(1));
    long last = Long.parseLong(range.group(2));
    if (last < first || last - first >= Plan.MOST_POINTS) {
      throw new InputException(
          origin, "a range runs upwards, over at most " + Plan.MOST_POINTS + " values");
    }
    return LongStream.rangeClosed(first, last).mapToObj(Long::toString).toList();
  }

  private static RunArgument input(String name, String value) {
    String lowered = name.toLowerCase(Locale.ROOT);
    if (lowered.startsWith(PARAMETER_PREFIX)) {
      return new RunArgument(
          RunArgument.Kind.PARAMETER, name.substring(PARAMETER_PREFIX.length()), value);
    }
    if (lowered.equals("config")) return new RunArgument(RunArgument.Kind.CONFIG, lowered, value);
    if (lowered.equals("program")) return new RunArgument(RunArgument.Kind.PROGRAM, lowered, value);
    Optional<RunOption> option =
        lowered.startsWith(OPTION_PREFIX)
            ? option(lowered.substring(OPTION_PREFIX.length()))
            : option(lowered).filter(BARE_OPTIONS::contains);
    if (option.isPresent()) return RunArgument.option(option.get(), value);
    if (lowered.startsWith(OPTION_PREFIX)) {
      throw new InputException(
          "--vary " + name, "nsim run has no such option that takes one value");
    }
    return name.contains(".")
        ? new RunArgument(RunArgument.Kind.VARIED_KEY, lowered, value)
        : new RunArgument(RunArgument.Kind.PARAMETER, name, value);
  }

  private static Optional<RunOption> option(String label) {
    return Stream.of(RunOption.values())
        .filter(option -> option.hasOneValue() && option.label().equals(label))
        .findFirst();
  }

  /** What to add to a refusal of a varied parameter, if an option may have been meant. */
  static String advice(RunArgument varied) {
    return option(varied.name())
        .filter(_ -> varied.kind() == RunArgument.Kind.PARAMETER)
        .map(option -> "; to vary the option, write --vary " + OPTION_PREFIX + option.label())
        .orElse("");
  }

  RunArgument first() {
    return values.getFirst();
  }
}
