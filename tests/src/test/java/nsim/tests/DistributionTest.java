package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Maven has packaged before these run, unless it was given -Dquick. */
class DistributionTest extends ProductTest {
  private static Path built(String module, String ending) throws IOException {
    assumeTrue(System.getProperty("quick") == null, "-Dquick packages none of this");
    try (Stream<Path> files = Files.list(Nsim.ROOT.resolve(module).resolve("target"))) {
      return files.filter(file -> file.toString().endsWith(ending)).findFirst().orElseThrow();
    }
  }

  @Test
  void theArchiveRunsThroughALinkFromAPathWithSpaces() throws Exception {
    Path home = Files.createDirectory(scratch.resolve("my tools"));
    Shell.run(home, "", 0, "tar", "xzf", built("distribution", ".tar.gz"), "--strip-components=1");
    Path link = Files.createSymbolicLink(scratch.resolve("link"), Path.of("my tools/bin/nsim"));
    Map<String, String> user = Map.of("XDG_CACHE_HOME", scratch.resolve("my cache").toString());
    String version = Shell.run(scratch, user, 0, link, "--version");
    assertThat(version).matches("nsim \\d+\\.\\d+\\.\\d+\\s");
    Path machine = home.resolve("sample-configs/paper-torus.yaml");
    Path ring = home.resolve("examples/programs/Ring.java");
    assertThat(Shell.run(scratch, user, 0, link, "run", machine, ring)).contains("512 messages");
    try (Stream<Path> files = Files.walk(scratch.resolve("my cache"))) {
      Path cache = files.filter(file -> file.endsWith("nsim.aot")).findAny().orElseThrow();
      byte[] half = Arrays.copyOf(Files.readAllBytes(cache), (int) Files.size(cache) / 2);
      Files.delete(cache);
      Files.write(cache, half);
    }
    assertThat(Shell.run(scratch, user, 0, link, "--version"))
        .as("a cache cut short")
        .isEqualTo(version);
    assertThat(home.resolve("bin/nsim.cmd")).content().startsWith("@echo off\r\n");
    String complete =
        "source completion/nsim.bash; COMP_WORDS=(nsim run --form); COMP_CWORD=2;"
            + " COMP_LINE='nsim run --form'; _complete_nsim; echo ${COMPREPLY[@]}";
    assertThat(Shell.run(home, "", 0, "bash", "-c", complete)).contains("--format");
    Path moved = Files.move(home, scratch.resolve("moved"));
    assertThat(
            Shell.run(
                moved,
                user,
                0,
                moved.resolve("bin/nsim"),
                "run",
                home.relativize(machine),
                home.relativize(ring)))
        .contains("512 messages");
  }

  @ParameterizedTest
  @CsvSource({
    "mgen-api, nsim/mgen/Mgen",
    "nsim-engine, nsim/engine/NetworkSimulator",
    "nsim-io, nsim/io/FileSimulator"
  })
  void aLibraryHasItsSourcesAndTheJavadocOfWhatIsSupported(String module, String type)
      throws IOException {
    assertThat(entries(built(module, "-sources.jar"))).contains(type + ".java");
    assertThat(entries(built(module, "-javadoc.jar")))
        .contains(type + ".html")
        .noneMatch(name -> name.contains("/internal/"));
  }

  private static List<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
