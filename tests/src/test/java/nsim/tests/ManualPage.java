package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The examples of one page of the manual. docs/internals/contributing.md says how they are marked.
 */
record ManualPage(String name, String text) {
  /** Commands that are not run: the build, Slurm, and what takes minutes. */
  private static final Pattern EXEMPT =
      Pattern.compile(
          "(?s)(\\w+=\\S+ )*(mvn|srun|(?:tests|benchmarks)/\\S+)( .*)?|.*# takes minutes");

  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`([\\w./-]+)`:\n\n)?```(\\w*)\n(.*?)```");
  private static final Pattern CLASS = Pattern.compile("(?m)^public class (\\w+)");
  private static final Pattern STATUS = Pattern.compile("(?s).*# exit status (\\d+)");
  private static final Pattern SHOWN = Pattern.compile("(?m)^> (.+)$|prints `([^`]+)`");
  private static final Pattern MENTION = Pattern.compile("`([^`]+)`|(?m)^    (\\S.*)$");

  private static final List<String> LINKED =
      List.of("nsim", "nsim-cli", "distribution", "examples", "sample-configs");

  /** A page that uses one of these is skipped where it is not installed. */
  private static final List<String> OPTIONAL_TOOLS = List.of("mpirun", "smpicc");

  static List<ManualPage> all() {
    return Stream.concat(
            Stream.of("README.md", "docs/README.md"),
            Stream.of("start", "how-to", "reference", "internals", "evidence")
                .flatMap(
                    part ->
                        Stream.of(Nsim.ROOT.resolve("docs/" + part).toFile().list())
                            .filter(file -> file.endsWith(".md"))
                            .sorted()
                            .map(file -> "docs/" + part + "/" + file)))
        .map(ManualPage::of)
        .toList();
  }

  static ManualPage of(String name) {
    try {
      return new ManualPage(name, Files.readString(Nsim.ROOT.resolve(name)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The files that the page asks its reader to save, by name. */
  Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    for (MatchResult block : BLOCK.matcher(text).results().toList()) {
      Matcher type = CLASS.matcher(block.group(3));
      if (block.group(2).matches("sh|text")) continue;
      if (block.group(1) != null) {
        files.put(block.group(1), block.group(3));
      } else if (type.find()) {
        files.put(type.group(1) + ".java", block.group(3));
      }
    }
    return files;
  }

  /** A command goes on over a backslash, and while a single quote is open. */
  List<String> commands() {
    List<String> commands = new ArrayList<>();
    String command = "";
    for (String line : linesOfBlocks("sh").toList()) {
      if (command.isEmpty() && (line.isBlank() || line.startsWith("#"))) continue;
      command += line + "\n";
      boolean inQuotes = command.chars().filter(mark -> mark == '\'').count() % 2 == 1;
      if (inQuotes || line.endsWith("\\")) continue;
      commands.add(command.strip());
      command = "";
    }
    assertThat(command).as("an unfinished command in " + name).isEmpty();
    return commands;
  }

  /** All the code outside fenced blocks, which includes synopses and commands named in passing. */
  Stream<String> mentions() {
    return captures(MENTION, text.replaceAll("(?s)```.*?```", ""));
  }

  /**
   * Runs the commands in order, in a folder that looks like the checkout and is also the home
   * folder. Checks the output that the page shows, and returns all of it.
   */
  String follow(Path folder) throws IOException, InterruptedException {

    for (Map.Entry<String, String> file : files().entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Map<String, String> environment = new HashMap<>(MpiTest.LOCAL_ONLY);
    environment.put("NSIM_JAVA_OPTS", "-Dstdout.encoding=UTF-8");
    environment.put("NSIM", Nsim.ROOT.toString());
    environment.put("HOME", folder.toString());
    environment.put(
        "PATH",
        Path.of(System.getProperty("java.home"), "bin")
            + File.pathSeparator
            + System.getenv("PATH"));

    try {
      for (String entry : LINKED) {
        Files.createSymbolicLink(folder.resolve(entry), Nsim.ROOT.resolve(entry));
      }
      return runCommands(folder, environment);
    } finally {
      // JUnit would warn of each.
      for (String entry : LINKED) Files.deleteIfExists(folder.resolve(entry));
    }
  }

  private String runCommands(Path folder, Map<String, String> environment)
      throws IOException, InterruptedException {
    StringBuilder printed = new StringBuilder();
    for (String command : commands()) {
      if (EXEMPT.matcher(command).matches()) continue;
      assumeRunnable(command);
      Matcher status = STATUS.matcher(command);
      printed.append(
          Shell.run(
              folder,
              environment,
              status.matches() ? Integer.parseInt(status.group(1)) : 0,
              "bash",
              "-o",
              "pipefail",
              "-c",
              command));
    }
    Stream.concat(captures(SHOWN, text), linesOfBlocks("text"))
        .forEach(shown -> assertThat(printed).contains(shown));
    return printed.toString();
  }

  private static void assumeRunnable(String command) {
    String tool = command.split(" ", 2)[0];
    assumeTrue(
        !OPTIONAL_TOOLS.contains(tool)
            || Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> new File(folder, tool).canExecute()),
        tool + " is not on PATH");
    assumeTrue(
        !command.contains("distribution/target") || System.getProperty("quick") == null,
        "-Dquick packages no archive");
  }

  private Stream<String> linesOfBlocks(String language) {
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> block.group(2).equals(language))
        .flatMap(block -> block.group(3).lines());
  }

  private static Stream<String> captures(Pattern either, String text) {
    return either.matcher(text).results().map(match -> match.group(match.group(1) != null ? 1 : 2));
  }

  @Override
  public String toString() {
    return name;
  }
}
