package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a command as a process of its own, with no JAVA_HOME. */
final class Shell {
  private Shell() {}

  /** Checks the exit status, and returns both output streams as one. */
  static String run(Path folder, String javaOptions, int status, Object... command)
      throws IOException, InterruptedException {
    return run(folder, Map.of("NSIM_JAVA_OPTS", javaOptions), status, command);
  }

  static String run(Path folder, Map<String, String> environment, int status, Object... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().remove("JAVA_HOME");
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.waitFor()).as("%s%n%s", builder.command(), output).isEqualTo(status);
      return output;
    } finally {
      process.destroyForcibly();
    }
  }
}
