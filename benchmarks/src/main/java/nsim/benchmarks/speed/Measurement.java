package nsim.benchmarks.speed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * One whole process, timed from outside.
 *
 * @param peakBytes its peak resident memory, or NaN if that was not measured
 * @param output what it printed on both streams
 */
record Measurement(double seconds, double peakBytes, String output) {
  private static final String GNU_TIME = "/usr/bin/time";

  static Measurement of(Path folder, List<String> command)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      List<String> lines = output.lines().toList();
      throw new IOException(
          "%s ended with status %d:%n%s"
              .formatted(
                  String.join(" ", command),
                  process.exitValue(),
                  String.join("\n", lines.subList(Math.max(0, lines.size() - 20), lines.size()))));
    }
    return new Measurement((System.nanoTime() - start) / 1e9, Double.NaN, output);
  }

  /** Also measures the memory of the command's largest process, where GNU time is installed. */
  static Measurement withMemory(Path folder, List<String> command)
      throws IOException, InterruptedException {
    if (!canMeasureMemory()) return of(folder, command);
    Measurement run =
        of(
            folder,
            Stream.concat(Stream.of(GNU_TIME, "-f", "\\npeak_kib=%M"), command.stream()).toList());
    return new Measurement(run.seconds, 1024 * run.field("peak_kib"), run.output);
  }

  static boolean canMeasureMemory() {
    return System.getProperty("os.name").equals("Linux") && Files.isExecutable(Path.of(GNU_TIME));
  }

  /** The first number printed after {@code name=}. */
  double field(String name) {
    return Double.parseDouble(find(fieldPattern(name)));
  }

  /** Every number printed after {@code name=}. */
  DoubleStream fields(String name) {
    return Pattern.compile(fieldPattern(name))
        .matcher(output)
        .results()
        .mapToDouble(field -> Double.parseDouble(field.group(1)));
  }

  private static String fieldPattern(String name) {
    return "\\b" + name + "=([\\d.]+)";
  }

  /** The first group of a pattern's first match in the output. */
  String find(String pattern) {
    Matcher match = Pattern.compile(pattern).matcher(output);
    if (!match.find()) {
      throw new IllegalStateException(
          "the run printed nothing like '%s', but ended with: %s"
              .formatted(pattern, output.substring(Math.max(0, output.length() - 400)).strip()));
    }
    return match.group(1);
  }

  /** The hardware and Java that measurements are made on. */
  static String host() throws IOException {
    Path processors = Path.of("/proc/cpuinfo");
    String model =
        !Files.exists(processors)
            ? System.getProperty("os.arch")
            : Files.readAllLines(processors).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.replaceFirst(".*: ", ""))
                .findFirst()
                .orElse("unknown");
    return Runtime.getRuntime().availableProcessors()
        + " cores of "
        + model
        + " with Java "
        + Runtime.version().feature();
  }

  double nanosAHop() {
    return 1e9 * seconds / field("packet_hops");
  }
}
