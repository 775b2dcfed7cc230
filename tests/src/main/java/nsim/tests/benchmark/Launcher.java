package nsim.tests.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import nsim.cli.internal.Main;

/** Runs {@code ./nsim} as a user would, and reads back its one-row files. */
record Launcher(Path root) {
  /** Runs a command whose words are split at spaces; paths in it are relative to the checkout. */
  Measurement run(String command) throws IOException, InterruptedException {
    return Measurement.of(
        root, Stream.concat(Stream.of(root.resolve("nsim").toString()), words(command)).toList());
  }

  /** Runs a command in this JVM, for when only its counts matter. */
  void runHere(String command) throws IOException {
    int status =
        Main.run(
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            words(command).toArray(String[]::new));
    if (status != 0) throw new IOException(command + " ended with status " + status);
  }

  private Stream<String> words(String command) {
    return Stream.concat(
        Stream.of(command.split(" ", -1)), Stream.of("--out", results().toString(), "--force"));
  }

  /** A cell of the last run's results. */
  double cell(String file, String column) throws IOException {
    List<String> lines = Files.readAllLines(results().resolve(file));
    return Double.parseDouble(
        lines.get(1).split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf(column)]);
  }

  private Path results() {
    return root.resolve("tests/target/benchmark-results");
  }
}
