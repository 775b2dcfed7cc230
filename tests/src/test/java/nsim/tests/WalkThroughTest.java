package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Runs the commands of docs/hot-spot.md as they stand, and looks for the words that it quotes. */
class WalkThroughTest extends ProductTest {
  @Test
  void theRankMapMendsTheHotSpot() throws Exception {
    String guide = Files.readString(Nsim.ROOT.resolve("docs/hot-spot.md"));
    for (String name : List.of("nsim", "sample-configs")) {
      Files.createSymbolicLink(scratch.resolve(name), Nsim.ROOT.resolve(name));
    }
    String commands =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(guide)
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    ProcessBuilder shell =
        new ProcessBuilder("bash", "-ec", commands)
            .directory(scratch.toFile())
            .redirectErrorStream(true);
    shell.environment().put("NSIM_JAVA_OPTS", "-Dstdout.encoding=UTF-8");
    Process process = shell.start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    List<String> quoted =
        guide.lines().filter(line -> line.startsWith("> ")).map(line -> line.substring(2)).toList();
    assertThat(printed).contains(quoted).contains("This is a hot spot");

    // A row's 32 messages cross one global cable, and of a tile only the 8 along its edge.
    assertThat(mostGlobalBytes("rows")).isEqualTo(32 * 32768);
    assertThat(mostGlobalBytes("tiles")).isEqualTo(8 * 32768);
  }

  private long mostGlobalBytes(String folder) {
    return new Nsim.Result(0, "", "", scratch.resolve(folder))
        .rows("links.csv").stream()
            .filter(link -> link.get("dimension").equals("global"))
            .mapToLong(link -> Long.parseLong(link.get("bytes")))
            .max()
            .orElseThrow();
  }
}
