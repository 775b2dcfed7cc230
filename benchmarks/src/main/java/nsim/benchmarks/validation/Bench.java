package nsim.benchmarks.validation;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nsim.cli.internal.Main;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Runs commands on the sample machines as a user would, and reads their results. */
record Bench(Path root, Path results) {
  /** A row of a CSV file. */
  record Row(CSVRecord cells) {
    String text(String column) {
      return cells.get(column);
    }

    double number(String column) {
      return text(column).equals("inf")
          ? Double.POSITIVE_INFINITY
          : Double.parseDouble(text(column));
    }
  }

  List<Row> reference(String file) {
    return read(root.resolve("benchmarks/reference").resolve(file));
  }

  List<Row> traffic(String machine, String arguments) {
    return execute("traffic", machine, arguments, "traffic.csv");
  }

  Row summary(String machine, String arguments) {
    return execute("run", machine, arguments, "summary.csv").getFirst();
  }

  double recorded(String machine, String arguments, String name) {
    return execute("run", machine, arguments, "records.csv").stream()
        .filter(row -> row.text("name").equals(name))
        .findFirst()
        .orElseThrow()
        .number("value");
  }

  /** A file of the latest command's results. */
  List<Row> latest(String file) {
    return read(results.resolve(file));
  }

  List<String> latestWarnings() {
    if (!Files.exists(results.resolve("warnings.csv"))) return List.of();
    return latest("warnings.csv").stream().map(row -> row.text("warning")).toList();
  }

  private List<Row> execute(String command, String machine, String arguments, String file) {
    List<String> words =
        new ArrayList<>(
            List.of(command, root.resolve("sample-configs").resolve(machine).toString()));
    words.addAll(List.of(arguments.strip().split(" +", -1)));
    words.addAll(List.of("--out", results.toString(), "--force"));
    StringWriter output = new StringWriter();
    PrintWriter printer = new PrintWriter(output);
    if (Main.run(printer, printer, words.toArray(String[]::new)) != 0) {
      throw new IllegalStateException(words + " failed: " + output);
    }
    return read(results.resolve(file));
  }

  private static List<Row> read(Path file) {
    try (CSVParser parser =
        CSVParser.parse(Files.readString(file), CSVFormat.RFC4180.builder().setHeader().get())) {
      return parser.stream().map(Row::new).toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
