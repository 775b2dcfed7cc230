package nsim.tests.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One whole process, timed from outside.
 *
 * @param output what it printed on standard output
 */
record Measurement(double seconds, String output) {
  static Measurement of(Path folder, List<String> command)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command + " ended with status " + process.exitValue());
    }
    return new Measurement((System.nanoTime() - start) / 1e9, output);
  }

  /** The number printed after {@code name=}. */
  double field(String name) {
    Matcher field = Pattern.compile("\\b" + name + "=([\\d.]+)").matcher(output);
    if (!field.find()) throw new IllegalStateException("no " + name + " in: " + output);
    return Double.parseDouble(field.group(1));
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
}
