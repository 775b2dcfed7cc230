package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import nsim.engine.NetworkSimulator;
import nsim.engine.Results;
import nsim.io.FileSimulator;
import nsim.mgen.internal.text.Quantities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddingTest extends ProductTest {
  private final NetworkSimulator simulator =
      new NetworkSimulator().set(Map.of("topology.kind", "torus", "topology.shape", "4x4"));

  @ParameterizedTest
  @CsvSource({
    "LatencyTest, aKilobyteCrossesFiveLinksInTwoMicroseconds()",
    "ReplayTest, theMiddleLinkCarriesBothMessages(java.nio.file.Path.of(\".\"))"
  })
  void theDocumentedExamplesPassInAJvmWithNoOptions(String name, String call) throws Exception {
    Path example = Nsim.ROOT.resolve("examples/embedding/src/test/java/" + name + ".java");
    assertThat(Nsim.ROOT.resolve("docs/how-to/embedding.md"))
        .content()
        .contains(Files.readString(example));
    String main =
        nsim.file(
            "Start.java", "void main() throws Exception { new " + name + "()." + call + "; }");
    String classPath = System.getProperty("java.class.path") + File.pathSeparator + scratch;
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    classPath,
                    "-d",
                    scratch.toString(),
                    example.toString(),
                    main))
        .isZero();
    Shell.run(
        scratch,
        "",
        0,
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "-cp",
        classPath,
        "Start");
  }

  @Test
  void resultsAreThoseOfTheCommand() {
    Results results =
        simulator.threads(2).placement("random").seed(5).run(() -> mgen -> mgen.alltoall(300));
    Nsim.Result files =
        nsim.run(
            Nsim.TORUS,
            "alltoall",
            "bytes=300 --set topology.shape=4x4 --placement random --seed 5");
    assertThat(Quantities.formatNanos(results.simulatedTimePicos()))
        .isEqualTo(files.summary("simulated_time_ns"));
    assertThat(results.packetHops()).hasToString(files.summary("packet_hops"));
    assertThat(results.ranks().stream().map(rank -> Quantities.formatNanos(rank.waitPicos())))
        .containsExactlyElementsOf(files.column("ranks.csv", "wait_ns"));
  }

  private FileSimulator onTorus(NetworkSimulator settings) {
    return new FileSimulator(settings)
        .machine(Path.of(Nsim.TORUS))
        .resultFolder(scratch.resolve("own"));
  }

  private Nsim.Result ownFolder() {
    return new Nsim.Result(0, "", "", scratch.resolve("own"));
  }

  @Test
  void aBundledProgramLeavesTheFilesLinksAndWarningsOfTheCommand() {
    Results results =
        onTorus(
                simulator
                    .set("router.bandwidth", "1 GB/s")
                    .parameter("bytes", "3kB")
                    .placement("random")
                    .seed(5))
            .run("alltoall");
    Nsim.Result command =
        nsim.run(
            Nsim.TORUS,
            "alltoall",
            "bytes=3kB --set topology.shape=4x4 --set router.bandwidth=1GB/s --placement random"
                + " --seed 5");
    assertThat(ownFolder().deterministicFiles()).isEqualTo(command.deterministicFiles());
    assertThat(results.warnings())
        .isNotEmpty()
        .isEqualTo(command.column("warnings.csv", "warning"));
    assertThat(results.links())
        .zipSatisfy(
            command.rows("links.csv"),
            (link, row) -> {
              assertThat(
                      Stream.of(
                              link.kind(),
                              link.from(),
                              link.to(),
                              link.port(),
                              link.dimension(),
                              link.packets(),
                              link.bytes(),
                              Quantities.formatNanos(link.creditStallPicos()))
                          .map(String::valueOf))
                  .containsExactlyElementsOf(
                      Stream.of(
                              "kind",
                              "from",
                              "to",
                              "port",
                              "dimension",
                              "packets",
                              "bytes",
                              "credit_stall_ns")
                          .map(row::get)
                          .toList());
              assertThat(link.utilization())
                  .isCloseTo(Double.parseDouble(row.get("utilization")), within(1e-6));
            });
    assertThat(results.maxLinkUtilization())
        .isCloseTo(command.number("summary.csv", "max_link_utilization"), within(1e-6));
  }

  @Test
  void aTraceKnownByItsFirstLineLeavesTheFilesOfTheCommand() {
    String trace =
        nsim.file(
            "schedule",
            "num_ranks 2\n"
                + "rank 0 {\n"
                + "l1: send 500b to 1 tag 0\n"
                + "}\n"
                + "rank 1 {\n"
                + "l1: recv 500b from 0 tag 0\n"
                + "}\n");
    assertThat(onTorus(new NetworkSimulator()).replay(Path.of(trace)).payloadBytes())
        .isEqualTo(500);
    assertThat(ownFolder().deterministicFiles())
        .isEqualTo(nsim.run(Nsim.TORUS, trace, "").expect(0).deterministicFiles());
  }

  @Test
  void aFailedRunIsWrittenAndItsFolderIsNotReplaced() {
    FileSimulator files = onTorus(simulator);
    assertThatThrownBy(() -> files.run("Mine", () -> mgen -> mgen.send(-5, 1, 0)))
        .isInstanceOf(IllegalStateException.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> files.run("barrier"))
        .withMessageContaining("already holds results");
    assertThat(ownFolder().summary("outcome")).isEqualTo("failed");
    assertThat(ownFolder().text("manifest.yaml")).contains("program: Mine");
  }

  @Test
  void badFilesAndNamesAreRefusedWithNothingWritten() {
    FileSimulator files = onTorus(new NetworkSimulator());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> files.run("altoall"))
        .withMessageContaining("did you mean 'alltoall'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> files.replay(scratch.resolve("absent.goal")))
        .withMessageContaining("absent.goal");
    files.machine(
        Path.of(nsim.file("bad.yaml", "topology: {kind: mesh, shape: 2}\nlink: {latency: soon}")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> files.run("barrier"))
        .withMessageContaining("bad.yaml:2");
    assertThat(ownFolder().folder()).doesNotExist();
  }

  @Test
  void deadlocksAreResultsAndMistakesAreExceptions() {
    Results stuck = simulator.ranks(1).run(() -> mgen -> mgen.recv(0, 3));
    assertThat(stuck.outcome()).isEqualTo(Results.Ending.DEADLOCK);
    assertThat(stuck.deadlockedRanks()).singleElement().asString().contains("rank 0", "tag 3");
    assertThatThrownBy(() -> simulator.run(() -> mgen -> assertThat(mgen.rank()).isOne()))
        .isInstanceOf(IllegalStateException.class)
        .hasCauseInstanceOf(AssertionError.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulator.map(3, 3).run(() -> _ -> {}))
        .withMessageContaining("overfull");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulator.set("link.bandwith", "1 GB/s").run(() -> _ -> {}))
        .withMessageContaining("did you mean 'link.bandwidth'");
  }
}
