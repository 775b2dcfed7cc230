package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import nsim.engine.NetworkSimulator;
import nsim.engine.Results;
import nsim.mgen.internal.text.Quantities;
import org.junit.jupiter.api.Test;

class EmbeddingTest extends ProductTest {
  private final NetworkSimulator simulator =
      new NetworkSimulator().set(Map.of("topology.kind", "torus", "topology.shape", "4x4"));

  @Test
  void theDocumentedExamplePassesInAJvmWithNoOptions() throws Exception {
    Path example = Nsim.ROOT.resolve("examples/embedding/src/test/java/LatencyTest.java");
    assertThat(Nsim.ROOT.resolve("docs/how-to/embedding.md"))
        .content()
        .contains(Files.readString(example));
    String main =
        nsim.file(
            "Start.java",
            "void main() { new LatencyTest().aKilobyteCrossesFiveLinksInTwoMicroseconds(); }");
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
