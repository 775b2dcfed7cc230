package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nsim.tests.release.ApiSignatures;
import nsim.tests.release.Differences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build to what each release offered and wrote, as tests/record-release noted it. */
class ReleaseTest extends ProductTest {
  static Stream<Path> releases() throws IOException {
    return Files.list(Nsim.ROOT.resolve("tests/releases"))
        .filter(folder -> Files.exists(folder.resolve("api.txt")));
  }

  private Path copy(Path release) throws IOException {
    Path copy = scratch.resolve("release");
    try (Stream<Path> files = Files.walk(release)) {
      for (Path file : files.toList()) Files.copy(file, copy.resolve(release.relativize(file)));
    }
    return copy;
  }

  private static List<List<String>> commands(Path release) throws IOException {
    return Files.readAllLines(release.resolve("commands.txt")).stream()
        .map(line -> List.of(line.split(" ")))
        .toList();
  }

  /** Runs in the release's folder, since its manifests name files by relative paths. */
  private static String launch(Path folder, List<String> words) throws Exception {
    List<Object> command = new ArrayList<>(List.of(Nsim.ROOT.resolve("nsim")));
    command.addAll(words);
    return Shell.run(folder, "", words.contains("--until") ? 4 : 0, command.toArray());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void thePublicApiIsStillThere(Path release) throws Exception {
    List<String> missing = new ArrayList<>(Files.readAllLines(release.resolve("api.txt")));
    assertThat(missing).hasSizeGreaterThan(500);
    missing.removeAll(ApiSignatures.of(Nsim.ROOT));
    assertThat(missing).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyOptionIsStillThere(Path release) throws IOException {
    for (String line : Files.readAllLines(release.resolve("options.txt"))) {
      String[] words = line.split(" ");
      assertThat(nsim.command(words[0], "--help").expect(0).out())
          .as(line)
          .containsPattern(words[1] + "[ =\\[\\n]");
    }
  }

  /** The commands use a topology, a routing and two programs that the release's compiler made. */
  @ParameterizedTest
  @MethodSource("releases")
  void itsCommandsAndPlugInsGiveItsResults(Path release) throws Exception {
    Path folder = copy(release);
    for (List<String> command : commands(release)) {
      String results = command.getLast();
      List<String> words = new ArrayList<>(command);
      words.set(words.size() - 1, "new-" + results);
      launch(folder, words);
      assertThat(Differences.between(release.resolve(results), folder.resolve("new-" + results)))
          .as("%s", command)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsFoldersOpenAndItsSweepGoesOn(Path release) throws Exception {
    Path folder = copy(release);
    for (List<String> command : commands(release)) {
      Path results = folder.resolve(command.getLast());
      nsim.command("report", results.toString()).expect(0);
      assertThat(results.resolve("report.html")).content().doesNotContain("missing files");
      if (command.getFirst().equals("sweep")) {
        assertThat(launch(folder, command)).contains("2, of which 2 were already done");
      }
    }
    nsim.command("describe", folder.resolve("run/config.resolved.yaml").toString()).expect(0);
  }

  @Test
  void theComparisonAllowsAdditionsAndNothingElse() throws IOException {
    Path earlier = Files.createDirectory(scratch.resolve("earlier"));
    Path later = Files.createDirectory(scratch.resolve("later"));
    nsim.file("earlier/a.csv", "x,y\n1,2\n");
    nsim.file("later/a.csv", "x,new,y\n1,9,2\n");
    nsim.file("earlier/b.yaml", "s:\n  k: 1\n");
    nsim.file("later/b.yaml", "s:\n  k: '1'\n  new: 2\n");
    assertThat(Differences.between(earlier, later)).isEmpty();

    nsim.file("later/a.csv", "x,y\n1,3\n");
    nsim.file("later/b.yaml", "s:\n  new: 1\n");
    nsim.file("earlier/c.csv", "x\n");
    assertThat(Differences.between(earlier, later))
        .containsExactly(
            "a.csv: in row 1, y went from 2 to 3",
            "b.yaml: s.k went from 1 to ",
            "c.csv: it is missing");
  }
}
