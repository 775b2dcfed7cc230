package nsim.benchmarks.speed;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.cli.internal.Main;

/** Runs {@code ./nsim} as a user would, and reads back its one-row files. */
record NsimProcess(Path root) {
  /** Runs a command whose words are split at spaces; paths in it are relative to the checkout. */
  Measurement run(String command) throws IOException, InterruptedException {
    return start(Stream.empty(), command);
  }

  /** Runs a command under the MPI launcher that the variable MPIRUN names. */
  Measurement runShared(int processes, String command) throws IOException, InterruptedException {
    String launcher =
        Objects.requireNonNullElse(System.getenv("MPIRUN"), "mpirun") + " -np " + processes;
    return start(Stream.of(launcher.split(" +", -1)), command + " --mpi");
  }

  private Measurement start(Stream<String> before, String command)
      throws IOException, InterruptedException {
    return Measurement.of(root, line(before, command));
  }

  /**
   * Runs a command with further JVM options. The measurement's fields are the columns of its
   * summary.csv or model.csv, and of its engine.csv.
   */
  Measurement measure(String javaOptions, String command) throws IOException, InterruptedException {
    String options =
        Objects.requireNonNullElse(System.getenv("NSIM_JAVA_OPTS"), "") + " " + javaOptions;
    Measurement run =
        Measurement.withMemory(root, line(Stream.of("env", "NSIM_JAVA_OPTS=" + options), command));
    return new Measurement(
        run.seconds(),
        Double.isNaN(run.peakBytes()) ? cell("engine.csv", "peak_memory_bytes") : run.peakBytes(),
        fields(command.startsWith("model") ? "model.csv" : "summary.csv")
            + "\n"
            + fields("engine.csv"));
  }

  private String fields(String file) throws IOException {
    List<String> lines = Files.readAllLines(results().resolve(file));
    String[] names = lines.get(0).split(",", -1);
    String[] cells = lines.get(1).split(",", -1);
    return IntStream.range(0, names.length)
        .mapToObj(column -> names[column] + "=" + cells[column])
        .collect(Collectors.joining(" "));
  }

  private List<String> line(Stream<String> before, String command) {
    return Stream.of(before, Stream.of(root.resolve("nsim").toString()), words(command))
        .flatMap(part -> part)
        .toList();
  }

  /** Runs a command in this JVM, for when only its counts matter. Further words are not split. */
  void runHere(String command, String... whole) throws IOException {
    int status =
        Main.run(
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            Stream.concat(words(command), Stream.of(whole)).toArray(String[]::new));
    if (status != 0) throw new IOException(command + " ended with status " + status);
  }

  private Stream<String> words(String command) {
    return Stream.concat(
        Stream.of(command.split(" ", -1)), Stream.of("--out", results().toString(), "--force"));
  }

  /** A cell of the last run's results. */
  double cell(String file, String column) throws IOException {
    return column(file, column).findFirst().orElseThrow();
  }

  DoubleStream column(String file, String column) throws IOException {
    List<String> lines = Files.readAllLines(results().resolve(file));
    int index = List.of(lines.getFirst().split(",", -1)).indexOf(column);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]));
  }

  String text(String file) throws IOException {
    return Files.readString(results().resolve(file));
  }

  private Path results() {
    return root.resolve("benchmarks/target/benchmark-results");
  }
}
