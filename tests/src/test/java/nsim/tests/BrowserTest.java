package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Opens reports in headless Chromium, where probe.js works their controls. */
class BrowserTest extends ProductTest {
  private static final Pattern CONSOLE = Pattern.compile("CONSOLE[^\\]]*] \"(.*)");
  private static final String MARKUP = "<img src=x onerror=console.error(1)>";

  private String browser;

  @BeforeEach
  void findBrowser() {
    for (String name : List.of("chromium", "chromium-browser", "google-chrome")) {
      for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
        if (browser == null && Files.isExecutable(Path.of(folder, name))) {
          browser = Path.of(folder, name).toString();
        }
      }
    }
    if (browser == null) {
      System.err.println("BrowserTest is skipped: there is no chromium on PATH.");
      abort("no Chromium");
    }
  }

  /** Returns what the probe said. Anything else on the console, a blocked request too, fails. */
  private List<String> open(Path... folders) throws IOException, InterruptedException {
    nsim.command(
            Stream.concat(Stream.of("report"), Stream.of(folders).map(Path::toString))
                .toArray(String[]::new))
        .expect(0);
    String page = Files.readString(folders[0].resolve("report.html"));
    try (InputStream probe = BrowserTest.class.getResourceAsStream("probe.js")) {
      page += "<script>" + new String(probe.readAllBytes(), StandardCharsets.UTF_8) + "</script>";
    }
    Path log = scratch.resolve("browser.log");
    Process process =
        new ProcessBuilder(
                browser,
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--window-size=1200,900",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--dump-dom",
                Path.of(nsim.file("probed.html", page)).toUri().toString())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
    List<String> lines =
        CONSOLE
            .matcher(Files.readString(log))
            .results()
            .map(found -> found.group(1).replaceFirst("\", source: .*", ""))
            // The browser's advice on the probe's own reading of pixels.
            .filter(line -> !line.contains("willReadFrequently"))
            .toList();
    assertThat(lines)
        .allMatch(line -> line.startsWith("probe: "))
        .noneMatch(line -> line.contains("BLANK") || line.contains("UNSAVED"))
        .endsWith("probe: 0 requests, 0 images");
    return lines.stream().map(line -> line.substring("probe: ".length())).toList();
  }

  private Path named(String name, Nsim.Result result) throws IOException {
    return Files.move(result.folder(), scratch.resolve(name));
  }

  /** In an incast, all bytes cross the root's ejection link. */
  @Test
  void everyTopologysMapShowsTheRootOfAnIncast() throws Exception {
    String incast = "root=5 bytes=16KiB --set topology.";
    Path unknown = named("unknown", nsim.run(Nsim.TORUS, "incast", incast + "shape=4x4"));
    Files.delete(unknown.resolve("config.resolved.yaml"));
    List<String> seen =
        open(
            named(
                "torus",
                nsim.run(Nsim.TORUS, "incast", incast + "shape=4x3x2 --interval 100ns --messages")),
            named(
                "tofu",
                nsim.run(
                    Nsim.sample("fugaku.yaml"),
                    "incast",
                    incast + "shape=2x1x2 --set node.nics=1 --job-shape 4x3x3")),
            named(
                "tree",
                nsim.run(
                    Nsim.sample("paper-fat-tree.yaml"),
                    "incast",
                    incast + "nodes=40 --set node.nic-bandwidth=4GB/s")),
            named(
                "dragonfly",
                nsim.run(Nsim.sample("dragonfly.yaml"), "incast", incast + "groups=3")),
            unknown);
    for (String run : List.of("torus", "tofu", "tree", "dragonfly", "unknown")) {
      // All but a torus have two maps. Place 5 of the virtual torus is (1, 1, 0), or node 9.
      assertThat(seen)
          .filteredOn(
              line ->
                  line.matches(
                      run + " is dark at Utilization: .* → node " + (run.equals("tofu") ? 9 : 5)))
          .hasSize(run.equals("torus") ? 1 : 2);
    }
    assertThat(seen).anyMatch(line -> line.endsWith("router 5 (1, 1, 0) → node 5"));
    assertThat(seen)
        .containsAll(
            Stream.of(
                    "comparedTimes",
                    "comparedLatency",
                    "utilization",
                    "buffers",
                    "dimensions",
                    "latency",
                    "rankMatrix",
                    "ranks")
                .map(chart -> chart + " drawn saved")
                .toList());
  }

  @Test
  void curvesAreDrawnAndNamesStayText() throws Exception {
    String program =
        nsim.file(
            "Named.java",
            """
            class Named implements nsim.mgen.MgenProgram {
              public void run(nsim.mgen.Mgen mgen) {
                mgen.record(mgen.parameters().text("name", ""), 1);
                mgen.allreduce(mgen.parameters().bytes("bytes", 8));
              }
            }\
            """);
    Nsim.Result sweep =
        nsim.withResults(
            List.of(
                "sweep",
                Nsim.TORUS,
                program,
                "--vary",
                "name=</script>" + MARKUP + ",<!--<script>"),
            "--ranks 4 --vary bytes=8B,4KiB --vary seed=1,2");
    Nsim.Result traffic =
        nsim.withResults(
            List.of("traffic", Nsim.TORUS),
            "--set topology.shape=4x4 --load 0.1,2 --warm-up 1us --measure 2us");
    assertThat(
            open(
                sweep.expect(0).folder(),
                named(MARKUP, traffic),
                nsim.withResults(List.of("model", "phold"), "--until 3").folder(),
                nsim.run(Nsim.TORUS, "ping-pong", "--set topology.shape=64x32x32 --ranks 2")
                    .folder()))
        .contains(
            "sweep drawn saved",
            "loadLatency drawn saved",
            "loadAccepted drawn saved",
            "map drawn saved");
  }
}
