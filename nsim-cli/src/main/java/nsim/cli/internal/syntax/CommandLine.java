package nsim.cli.internal.syntax;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nsim.mgen.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one command, sorted into its options and operands. picocli only draws the {@link
 * Help}: its classes are too old for the JDK's start-up cache, and loading them and reading
 * annotations would take as long as all the rest of a small run.
 */
public final class CommandLine {
  private static final String END_OF_OPTIONS = "--";

  private final Command command;
  private final List<String> words;

  /** By an option's name or an operand's label. */
  private final Map<String, List<String>> values = new HashMap<>();

  private int operands;

  /** Reads the words after the command's name, or throws {@link UsageException}. */
  public CommandLine(Command command, List<String> words) {
    this.command = command;
    this.words = words;
    Deque<String> left = new ArrayDeque<>(words);
    while (!left.isEmpty() && !left.getFirst().equals(END_OF_OPTIONS)) {
      String word = left.removeFirst();
      if (looksLikeOption(word)) readOption(word, left);
      else readOperand(word);
    }
    left.stream().skip(1).forEachOrdered(this::readOperand);
    checkComplete();
  }

  /** Whether a standard option is among the words, whatever else is wrong with them. */
  public static boolean asksFor(List<String> words, String name, char letter) {
    for (String word : words) {
      if (word.equals(END_OF_OPTIONS)) break;
      if (word.equals(name) || (word.indexOf(letter) > 0 && word.matches("-[hV]+"))) return true;
    }
    return false;
  }

  private static boolean looksLikeOption(String word) {
    return word.length() > 1 && word.charAt(0) == '-' && !Character.isDigit(word.charAt(1));
  }

  private @Nullable Option find(String word) {
    for (Option option : command.options()) {
      if (word.equals(option.name()) || word.startsWith(option.name() + "=")) return option;
    }
    return null;
  }

  private void readOption(String word, Deque<String> left) {
    Option option = find(word);
    if (option == null) {
      List<String> names = command.options().stream().map(Option::name).toList();
      throw new UsageException(
          "unknown option '" + word + "'" + Spelling.suggestion(word.split("=", 2)[0], names));
    }
    String name = option.name();
    if (values.containsKey(name) && !option.repeats()) {
      throw new UsageException(name + " is given twice; keep one");
    }
    String value = word.length() > name.length() ? word.substring(name.length() + 1) : null;
    if (option.kind() == Option.Kind.FLAG) {
      add(name, flag(name, value));
    } else if (value != null) {
      add(name, value);
    } else if (left.isEmpty()
        || left.getFirst().equals(END_OF_OPTIONS)
        || find(left.getFirst()) != null) {
      throw new UsageException(name + " needs a value: " + option.label());
    } else {
      add(name, left.removeFirst());
    }
  }

  private static String flag(String name, @Nullable String value) {
    if (value == null || value.equalsIgnoreCase("true")) return "true";
    if (value.isEmpty() || value.equalsIgnoreCase("false")) return "false";
    throw new UsageException(name + " is true or false, not '" + value + "'");
  }

  private void readOperand(String word) {
    if (operands == command.operands().size()) {
      throw new UsageException("'" + word + "' is one argument too many");
    }
    Operand operand = command.operands().get(operands);
    add(operand.label(), word);
    if (!operand.repeats()) operands++;
  }

  private void add(String name, String value) {
    values.computeIfAbsent(name, _ -> new ArrayList<>()).add(value);
  }

  private void checkComplete() {
    List<String> missing = new ArrayList<>();
    for (Operand operand : command.operands()) {
      if (operand.isRequired() && texts(operand).isEmpty()) missing.add(operand.label());
    }
    for (Option option : command.options()) {
      if (option.kind() == Option.Kind.REQUIRED_LIST && texts(option).isEmpty()) {
        missing.add(option.name() + " " + option.label());
      }
    }
    if (!missing.isEmpty()) throw new UsageException("missing " + String.join(" and ", missing));
  }

  /** As they were typed. */
  public List<String> words() {
    return words;
  }

  public boolean isSet(Option flag) {
    return texts(flag).contains("true");
  }

  public @Nullable String text(Option option) {
    return texts(option).isEmpty() ? null : texts(option).getFirst();
  }

  public String text(Option option, String otherwise) {
    return Objects.requireNonNullElse(text(option), otherwise);
  }

  public @Nullable Path path(Option option) {
    String text = text(option);
    return text == null ? null : Path.of(text);
  }

  public List<String> texts(Option option) {
    return values.getOrDefault(option.name(), List.of());
  }

  public String text(Operand operand) {
    return texts(operand).getFirst();
  }

  public List<String> texts(Operand operand) {
    return values.getOrDefault(operand.label(), List.of());
  }
}
