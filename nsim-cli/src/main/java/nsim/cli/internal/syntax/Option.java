package nsim.cli.internal.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * An option of a command.
 *
 * @param name with its dashes
 * @param label what help calls its value
 */
public record Option(String name, Kind kind, String label, String description) {
  /** What follows the name, and how often it may be given. */
  public enum Kind {
    FLAG,
    TEXT,
    PATH,
    LIST,
    /** A list that must be given. */
    REQUIRED_LIST
  }

  public static Option flag(String name, String description) {
    return new Option(name, Kind.FLAG, "", description);
  }

  public static Option text(String name, String label, String description) {
    return new Option(name, Kind.TEXT, label, description);
  }

  public static Option path(String name, String label, String description) {
    return new Option(name, Kind.PATH, label, description);
  }

  public static Option list(String name, String label, String description) {
    return new Option(name, Kind.LIST, label, description);
  }

  public static Option requiredList(String name, String label, String description) {
    return new Option(name, Kind.REQUIRED_LIST, label, description);
  }

  /** Joins groups of options, in the order in which help lists them. */
  @SafeVarargs
  public static List<Option> all(List<Option>... groups) {
    List<Option> all = new ArrayList<>();
    for (List<Option> group : groups) all.addAll(group);
    return List.copyOf(all);
  }

  public boolean repeats() {
    return kind == Kind.LIST || kind == Kind.REQUIRED_LIST;
  }
}
