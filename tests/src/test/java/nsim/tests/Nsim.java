package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import nsim.cli.internal.Main;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Runs the command in this JVM, in a scratch folder, and reads back what a user would see. */
final class Nsim {
  static final Path ROOT = Path.of(System.getProperty("nsim.root"));
  static final String TORUS = ROOT.resolve("sample-configs/paper-torus.yaml").toString();

  private final Path scratch;
  private int runs;

  Nsim(Path scratch) {
    this.scratch = scratch;
  }

  static String sample(String name) {
    return ROOT.resolve("sample-configs").resolve(name).toString();
  }

  /** One command's exit status, output and result folder. */
  record Result(int status, String out, String err, Path folder) {
    Result expect(int expected) {
      assertThat(status).as(err).isEqualTo(expected);
      return this;
    }

    /** Checks for exit status 2, a message with these parts and no stack, and nothing written. */
    void expectRefusal(String... parts) {
      expect(2);
      assertThat(err).contains(parts).doesNotContain("Exception", "\tat ");
      assertThat(folder).doesNotExist();
    }

    List<Map<String, String>> rows(String file) {
      try (CSVParser parser =
          CSVParser.parse(text(file), CSVFormat.RFC4180.builder().setHeader().get())) {
        return parser.stream().map(CSVRecord::toMap).toList();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    List<String> column(String file, String name) {
      return rows(file).stream().map(row -> row.get(name)).toList();
    }

    /** A cell of a file's first row. */
    double number(String file, String name) {
      return Double.parseDouble(column(file, name).getFirst());
    }

    String summary(String name) {
      return column("summary.csv", name).getFirst();
    }

    /** The values recorded under a name, in order of rank. */
    List<String> recorded(String name) {
      return rows("records.csv").stream()
          .filter(row -> row.get("name").equals(name))
          .map(row -> row.get("value"))
          .toList();
    }

    String text(String file) {
      try {
        return Files.readString(folder.resolve(file));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    /** The text of every file that must not depend on the engine. */
    Map<String, String> deterministicFiles() {
      Map<String, String> files = new TreeMap<>();
      for (String name : folder.toFile().list()) files.put(name, text(name));
      files.remove("engine.csv");
      return files;
    }
  }

  /** Runs a command that writes no results. */
  Result command(String... arguments) {
    return execute(scratch.resolve("none"), List.of(arguments));
  }

  /** Runs a command with a new result folder. The options are split at spaces. */
  Result withResults(List<String> leading, String options) {
    Path folder = scratch.resolve("results-" + runs++);
    List<String> arguments = new ArrayList<>(leading);
    if (!options.isBlank()) arguments.addAll(List.of(options.strip().split(" +")));
    arguments.addAll(List.of("--out", folder.toString()));
    return execute(folder, arguments);
  }

  Result run(String configuration, String program, String options) {
    return withResults(List.of("run", configuration, program), options);
  }

  /** Runs the body of a program's run method, whose first line is line 3 of Test.java. */
  Result runBody(String body, String options) {
    return run(
        TORUS,
        file(
            "Test.java",
            "import nsim.mgen.*;\n"
                + "public class Test implements MgenProgram { public void run(Mgen mgen) {\n"
                + body
                + "\n}}"),
        options);
  }

  String file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  String file(String name, byte[] bytes) {
    try {
      return Files.write(scratch.resolve(name), bytes).toString();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Result execute(Path folder, List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
    return new Result(status, out.toString(), err.toString(), folder);
  }
}
