package nsim.cli.internal;

import java.nio.file.InvalidPathException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import nsim.mgen.internal.text.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Has picocli read a command's arguments, and puts its complaints into nsim's words. */
final class Parsing {
  private Parsing() {}

  /** Returns the command with its fields filled in, or throws {@link UsageException}. */
  static Subcommand parse(Class<? extends Subcommand> type, List<String> words) {
    CommandLine line =
        new CommandLine(type)
            // A file's name may start with @, or with a dash and a digit, and may hold quotes.
            .setExpandAtFiles(false)
            .setUnmatchedOptionsArePositionalParams(true)
            .setTrimQuotes(false)
            // This is for --out=--force. The slip --out --force is refused below.
            .setAllowOptionsAsOptionParameters(true);
    refuseMissingValues(line.getCommandSpec(), beforeEndOfOptions(words));
    try {
      line.parseArgs(words.toArray(String[]::new));
    } catch (ParameterException bad) {
      if (bad.getCause() instanceof InvalidPathException invalid) throw invalid;
      refuseUnknownOptions(line, words);
      throw new UsageException(explain(bad));
    }
    refuseUnknownOptions(line, words);
    return line.getCommand();
  }

  /** Whether {@code --help} or {@code --version} is among the words, whatever else is wrong. */
  static boolean asksFor(List<String> words, String name, char letter) {
    return beforeEndOfOptions(words).stream()
        .anyMatch(
            word -> word.equals(name) || (word.indexOf(letter) > 0 && word.matches("-[hV]+")));
  }

  private static List<String> beforeEndOfOptions(List<String> words) {
    return words.stream().takeWhile(word -> !word.equals("--")).toList();
  }

  private static void refuseMissingValues(CommandSpec command, List<String> words) {
    Map<String, OptionSpec> options = command.optionsMap();
    for (int index = 0; index < words.size(); index++) {
      OptionSpec option = options.get(words.get(index));
      if (option == null || option.typeInfo().isBoolean()) continue;
      if (index + 1 == words.size() || options.containsKey(nameIn(words.get(index + 1)))) {
        throw new UsageException(option.longestName() + " needs a value: " + option.paramLabel());
      }
    }
  }

  private static String nameIn(String word) {
    return word.split("=", 2)[0];
  }

  private static void refuseUnknownOptions(CommandLine line, List<String> words) {
    CommandSpec command = line.getCommandSpec();
    Set<String> operands = new HashSet<>(line.getUnmatchedArguments());
    command.positionalParameters().forEach(each -> operands.addAll(each.originalStringValues()));
    for (String word : beforeEndOfOptions(words)) {
      if (operands.contains(word)
          && word.length() > 1
          && word.charAt(0) == '-'
          && !Character.isDigit(word.charAt(1))) {
        List<String> names = command.options().stream().map(OptionSpec::longestName).toList();
        throw new UsageException(
            "unknown option '" + word + "'" + Spelling.suggestion(nameIn(word), names));
      }
    }
  }

  private static String explain(ParameterException bad) {
    return switch (bad) {
      case UnmatchedArgumentException extra ->
          "'" + extra.getUnmatched().getFirst() + "' is one argument too many";
      case OverwrittenOptionException twice
          when twice.getOverwritten() instanceof OptionSpec option ->
          option.longestName() + " is given twice; keep one";
      case MissingParameterException _ -> missing(bad.getCommandLine().getCommandSpec());
      default ->
          bad.getArgSpec() instanceof OptionSpec flag && flag.typeInfo().isBoolean()
              ? flag.longestName() + " is true or false, not '" + bad.getValue() + "'"
              : String.valueOf(bad.getMessage());
    };
  }

  /** Names all the arguments that are left out, where picocli would name only the first. */
  private static String missing(CommandSpec command) {
    return command.args().stream()
        .filter(each -> each.required() && each.originalStringValues().isEmpty())
        .sorted(Comparator.comparing(ArgSpec::isOption))
        .map(
            each ->
                each instanceof OptionSpec option
                    ? option.longestName() + " " + option.paramLabel()
                    : each.paramLabel())
        .collect(Collectors.joining(" and ", "missing ", ""));
  }
}
