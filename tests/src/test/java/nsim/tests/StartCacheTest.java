package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * When the launcher trains and uses a cache. A script stands in for the JDK, so these are quick.
 */
class StartCacheTest extends ProductTest {
  private static final String JAVA =
      """
      #!/bin/sh
      case "$*" in
        *AOTCacheOutput*)
          echo noise; echo noise >&2; echo >>"$HOME/trainings"
          sleep "${TRAINING_SECONDS:-0}"; : >nsim.aot; exit "${TRAINING_STATUS:-0}" ;;
        *AOTCache=*) echo cached ;;
        *) echo plain ;;
      esac
      """;

  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void unpack() throws IOException {
    Files.createDirectory(scratch.resolve("bin"));
    Files.createDirectory(scratch.resolve("lib"));
    Files.copy(Nsim.ROOT.resolve("distribution/bin/nsim"), scratch.resolve("bin/nsim"));
    Files.copy(Nsim.ROOT.resolve("config/launch.sh"), scratch.resolve("lib/launch.sh"));
    for (String name : List.of("nsim.jar", "lib/engine.jar", "lib/jvm.options", "trainings")) {
      nsim.file(name, "");
    }
    environment.putAll(
        Map.of("HOME", scratch.toString(), "XDG_CACHE_HOME", "", "NSIM_JAVA_OPTS", ""));
    useJdk("a jdk");
  }

  private void useJdk(String name) throws IOException {
    Files.createDirectories(scratch.resolve(name + "/bin"));
    nsim.file(name + "/release", "JAVA_VERSION=\"25\"\n");
    for (String tool : List.of("/bin/java", "/bin/javac")) {
      Files.setPosixFilePermissions(
          Path.of(nsim.file(name + tool, JAVA)), PosixFilePermissions.fromString("rwx------"));
    }
    environment.put("JAVA_HOME", scratch.resolve(name).toString());
  }

  private void expect(String start, int trainings) throws Exception {
    assertThat(Shell.run(scratch, environment, 0, "bash", "bin/nsim")).isEqualTo(start + "\n");
    assertThat(Files.readAllLines(scratch.resolve("trainings"))).hasSize(trainings);
  }

  @ParameterizedTest
  @CsvSource({
    "nsim.jar, 1",
    "nsim.jar, 4000000000",
    "lib/engine.jar, 1",
    "a jdk/release, 1",
    "lib/jvm.options, 1",
    "lib/launch.sh, 1"
  })
  void oneTrainingServesUntilAFileIsOlderOrNewer(String file, long second) throws Exception {
    expect("cached", 1);
    expect("cached", 1);
    Files.setLastModifiedTime(scratch.resolve(file), FileTime.from(second, TimeUnit.SECONDS));
    expect("cached", 2);
    expect("cached", 2);
  }

  @Test
  void eachJdkKeepsItsOwn() throws Exception {
    expect("cached", 1);
    useJdk("another");
    expect("cached", 2);
    environment.put("JAVA_HOME", "a jdk");
    expect("cached", 2);
  }

  @Test
  void aFailedTrainingIsSilentAndIsNotRepeated() throws Exception {
    environment.put("TRAINING_STATUS", "1");
    expect("plain", 1);
    expect("plain", 1);
  }

  @ParameterizedTest
  @CsvSource({
    "NSIM_JAVA_OPTS, -Xmx1g -Dkey=value, cached, 1",
    "NSIM_JAVA_OPTS, -Xmx1g -Xshare:off, plain, 0",
    "NSIM_JAVA_OPTS, -XX:+UseZGC, plain, 0",
    "JAVA_TOOL_OPTIONS, -XX:SharedArchiveFile=own.jsa, plain, 0",
    "XDG_CACHE_HOME, /dev/null/unwritable, plain, 0",
    "HOME, '', plain, 0"
  })
  void theEnvironmentMayRuleOutACache(String name, String value, String start, int trainings)
      throws Exception {
    environment.put(name, value);
    expect(start, trainings);
  }

  @Test
  void ofLaunchersStartedTogetherOneTrainsAndAllRun() throws Exception {
    environment.put("TRAINING_SECONDS", "0.3");
    assertThat(
            Shell.run(
                    scratch,
                    environment,
                    0,
                    "bash",
                    "-c",
                    "for n in {1..8}; do bash bin/nsim & done; wait")
                .lines())
        .hasSize(8)
        .isSubsetOf("cached", "plain");
    expect("cached", 1);
  }

  @Test
  void aStaleCacheIsNotUsedWhileAnotherTrainsAndAKilledTrainingIsTakenOver() throws Exception {
    expect("cached", 1);
    Path work;
    try (Stream<Path> files = Files.walk(scratch.resolve(".cache/nsim"))) {
      work =
          Path.of(
              files.filter(file -> file.endsWith("nsim.aot")).findAny().orElseThrow().getParent()
                  + ".new");
    }
    Files.createDirectory(work);
    Files.setLastModifiedTime(scratch.resolve("nsim.jar"), FileTime.fromMillis(1000));
    expect("plain", 1);
    Files.setLastModifiedTime(work, FileTime.fromMillis(1000));
    expect("cached", 2);
  }
}
