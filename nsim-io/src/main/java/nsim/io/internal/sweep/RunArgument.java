package nsim.io.internal.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One argument of {@code nsim run}. An option's name is without its dashes. */
public record RunArgument(Kind kind, String name, String value) {
  /** In the order in which they are passed. */
  public enum Kind {
    CONFIG,
    PROGRAM,
    PARAMETER,
    KEY,
    OPTION,
    FLAG
  }

  public static RunArgument option(String name, String value) {
    return new RunArgument(Kind.OPTION, name, value);
  }

  /** The command line that has these inputs. */
  static String[] command(List<RunArgument> inputs) {
    return Stream.concat(
            Stream.of("run"),
            inputs.stream()
                .sorted(Comparator.comparing(RunArgument::kind))
                .map(RunArgument::argument))
        .toArray(String[]::new);
  }

  private String argument() {
    return switch (kind) {
      case CONFIG, PROGRAM -> value;
      case PARAMETER -> name + "=" + value;
      case KEY -> "--set=" + name + "=" + value;
      case OPTION -> "--" + name + "=" + value;
      case FLAG -> "--" + name;
    };
  }

  /** What it sets, as the manifest names it. Letter case tells no two inputs apart. */
  String key() {
    String lowered = name.toLowerCase(Locale.ROOT);
    return switch (kind) {
      case CONFIG, PROGRAM -> lowered;
      case PARAMETER -> "parameters." + lowered;
      case KEY -> "set." + lowered;
      case OPTION, FLAG -> "options." + lowered;
    };
  }

  boolean isOption(String option) {
    return kind == Kind.OPTION && name.equals(option);
  }
}
