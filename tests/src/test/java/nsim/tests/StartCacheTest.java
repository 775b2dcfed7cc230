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

  /** Lays the launcher out as in a checkout that has been built. */
  private void checkOut(String folder) throws IOException {
    List<String> modules =
        List.of(
            "mgen-api",
            "topologies",
            "routing",
            "nsim-engine",
            "examples",
            "nsim-io",
            "nsim-report",
            "nsim-cli");
    for (String module : modules) {
      Files.createDirectories(scratch.resolve(folder + "/" + module + "/src/main"));
      nsim.file(folder + "/" + module + "/pom.xml", "");
    }
    Files.createDirectories(scratch.resolve(folder + "/config"));
    Files.createDirectories(scratch.resolve(folder + "/nsim-cli/target/lib"));
    for (String name : List.of("nsim", "config/launch.sh", "config/jvm.options")) {
      Files.copy(Nsim.ROOT.resolve(name), scratch.resolve(folder + "/" + name));
    }
    for (String name :
        List.of("pom.xml", "nsim-cli/target/lib/a.jar", "nsim-cli/target/nsim.jar")) {
      nsim.file(folder + "/" + name, "");
    }
  }

  private void onPath(String tool, String script) throws IOException {
    Files.setPosixFilePermissions(
        Path.of(nsim.file("bin/" + tool, "#!/bin/sh\n" + script + "\n")),
        PosixFilePermissions.fromString("rwx------"));
    environment.put("PATH", scratch.resolve("bin") + ":" + System.getenv("PATH"));
  }

  @ParameterizedTest
  @CsvSource({"mv", "cp -Rp"})
  void aCheckoutInANewPlaceTrainsAgain(String move) throws Exception {
    checkOut("old");
    String script = "bash old/nsim && " + move + " old new && bash new/nsim && bash new/nsim";
    assertThat(Shell.run(scratch, environment, 0, "bash", "-c", script))
        .isEqualTo("cached\n".repeat(3));
    assertThat(Files.readAllLines(scratch.resolve("trainings"))).hasSize(2);
  }

  @Test
  void aLockThatCannotBeTakenOrOpenedIsDoneWithout() throws Exception {
    checkOut("here");
    onPath("flock", "echo 'flock: 9: Function not implemented' >&2; exit 71");
    assertThat(Shell.run(scratch, environment, 0, "bash", "here/nsim")).isEqualTo("cached\n");
    Files.delete(scratch.resolve("here/.build-lock"));
    Files.createDirectory(scratch.resolve("here/.build-lock"));
    assertThat(Shell.run(scratch, environment, 0, "bash", "here/nsim")).isEqualTo("cached\n");
  }

  @Test
  void theBuildGetsTheUsersOptionsButNoSecondCollector() throws Exception {
    checkOut("here");
    Files.delete(scratch.resolve("here/nsim-cli/target/nsim.jar"));
    onPath("mvn", "echo built with $JAVA_TOOL_OPTIONS");
    environment.put("JAVA_TOOL_OPTIONS", "-Da=1 -XX:+UseG1GC -Db=2");
    assertThat(Shell.run(scratch, environment, 0, "bash", "here/nsim"))
        .contains("built with -Da=1 -Db=2\n");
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
