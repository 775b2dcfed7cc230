package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Link classes, rails and planes, from a machine file to the result files and the report. */
class RealMachinesTest extends ProductTest {
  private static final String SUPERPOD = Nsim.sample("dgx-h100-superpod.yaml");

  /** From node 0 to node 5, a message crosses a local, a global and a local cable. */
  private String slowGlobalCables() {
    return nsim.file(
        "mixed.yaml",
        """
        topology: {kind: dragonfly, nodes-per-router: 1, routers-per-group: 2, global-links-per-router: 1}
        link:
          bandwidth: 8 GB/s
          latency: 10 ns
          global: {latency: 500 ns, bandwidth: 2 GB/s}
          node: {bandwidth: 4 GB/s}
        router: {input-buffer: auto}
        mpi: {zero-copy: true}
        """);
  }

  private Nsim.Result oneMessage(String machine, int receiver, int bytes, String options) {
    String list =
        nsim.file(
            "one.csv", "time_ns,source,destination,bytes\n0,0," + receiver + "," + bytes + "\n");
    return nsim.run(machine, list, "--messages " + options).expect(0);
  }

  private String describe(String machine, String... options) {
    return nsim.command(
            Stream.concat(Stream.of("describe", machine), Stream.of(options))
                .toArray(String[]::new))
        .expect(0)
        .out();
  }

  @Test
  void eachLinkIsMeasuredAgainstItsOwnRate() {
    Nsim.Result result = oneMessage(slowGlobalCables(), 5, 64_000, "--interval 10us");
    // The call, cables of 540 ns in all, four routers, and the bytes at 2 GB/s.
    double end = 200 + 540 + 4 * 146 + 32_000;
    Map<String, Double> busy = Map.of("node", 16_000.0, "local", 8000.0, "global", 32_000.0);
    assertThat(result.number("messages.csv", "wire_ns")).isEqualTo(end - 200);
    assertThat(result.number("messages.csv", "contention_ns")).isZero();
    assertThat(result.rows("links.csv")).hasSize(5);
    for (String file : List.of("links.csv", "dimensions.csv")) {
      String column = file.equals("links.csv") ? "utilization" : "max_utilization";
      for (Map<String, String> row : result.rows(file)) {
        assertThat(Double.parseDouble(row.get(column)))
            .isCloseTo(busy.get(row.get("dimension")) / end, within(1e-9));
      }
    }
    assertThat(result.number("summary.csv", "max_link_utilization"))
        .isCloseTo(32_000 / end, within(1e-9));
    assertThat(result.number("summary.csv", "mean_link_utilization"))
        .isCloseTo(48_000 / end / 12, within(1e-9));
    Map<String, String> steady = result.rows("timeline.csv").get(1);
    assertThat(Double.parseDouble(steady.get("max_link_utilization"))).isCloseTo(1, within(0.02));
    assertThat(Double.parseDouble(steady.get("mean_link_utilization")))
        .isCloseTo(1.5 / 12, within(0.01));
    assertThat(
            result.column("coarse-timeline.csv", "max_link_utilization").stream()
                .map(Double::valueOf))
        .allMatch(share -> share < 1.001)
        .anyMatch(share -> share > 0.999);
    assertThat(nsim.command("report", result.folder().toString()).out())
        .contains("which takes 32 µs", "No other link carried 90% as much for its rate");
  }

  /** A watch makes every packet name its message, so that none is compact. */
  @Test
  void compactPacketsChangeNoResult() {
    String options =
        "bytes=2KiB --set topology.shape=5x4x3 --set link.y.latency=7ns --set"
            + " router.input-buffer=1KiB";
    Map<String, String> compact =
        nsim.run(Nsim.TORUS, "alltoall", options).expect(0).deterministicFiles();
    assertThat(nsim.run(Nsim.TORUS, "alltoall", options + " --watch 0:0..1ns").deterministicFiles())
        .containsAllEntriesOf(compact);
  }

  @Test
  void theResolvedFileIsTheSameMachine() {
    for (String machine : List.of(slowGlobalCables(), Nsim.sample("marenostrum5.yaml"))) {
      Nsim.Result first = oneMessage(machine, 5, 64_000, "");
      Nsim.Result again =
          oneMessage(first.folder().resolve("config.resolved.yaml").toString(), 5, 64_000, "");
      assertThat(again.deterministicFiles()).isEqualTo(first.deterministicFiles());
    }
  }

  /**
   * Of a node's five peers, four are in other groups, and it has one global link of half its rate.
   */
  @Test
  void describeNamesEachClassAndTheOneThatLimits() {
    assertThat(describe(slowGlobalCables()))
        .containsPattern("global +3, of 2 GB/s and 500 ns")
        .containsPattern("bisection +4 GB/s")
        .contains("global: uniform traffic fills these links at 63% of the NICs' rate")
        .doesNotContain("warning");
    assertThat(describe(slowGlobalCables(), "--set", "router.input-buffer=1KiB"))
        .contains("round trip of ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // 33 groups of 4 x 4 local cables, with every global cable on one side.
        "dragonfly.yaml | link.global.bandwidth=32GB/s | bisection +4224 GB/s",
        // A unit of 48 nodes has 8 leaves of 16 cables up, and sends 49/96 of its traffic and 7/8
        // of the rest.
        "dgx-h100-superpod.yaml | topology.oversubscription=3 topology.nodes=97 | bisection +6400"
            + " GB/s.*\\n"
            + ".* at 3[56]% of",
        // The nodes lie along x, so only the 4 x 16 cables along y part them.
        "hyperx.yaml | topology.shape=4x8 node.nics=4 topology.rails=4 | bisection +512 GB/s",
        "dgx-h100-superpod.yaml | link.level-1.bandwidth=100Gb/s | oversubscribed +4:1",
        "marenostrum5.yaml | topology.nodes=320 | further up +2:1"
      })
  void capacityIsAsOnPaper(String sample, String keys, String expected) {
    String[] options = Stream.of(keys.split(" ")).map(key -> "--set=" + key).toArray(String[]::new);
    assertThat(describe(Nsim.sample(sample), options)).containsPattern(expected);
  }

  /** In one unit, seven packets in eight are for another rail, and make two hops. */
  @Test
  void syntheticTrafficChangesRails() {
    Nsim.Result result =
        nsim.withResults(
            List.of("traffic", SUPERPOD), "--set topology.nodes=16 --load 2 --measure 20us");
    assertThat(result.expect(0).number("traffic.csv", "mean_hops")).isCloseTo(1.75, within(0.03));
  }

  @Test
  void theSamplesHaveTheirPublishedSizes() {
    assertThat(describe(SUPERPOD))
        .containsPattern("level-1 +32\n +level-2 +16\nlinks +1024 cables")
        .containsPattern("bisection +25600 GB/s");
    // Half of the 4,480 NICs of 25 GB/s, tapered 2:1.
    assertThat(describe(Nsim.sample("marenostrum5.yaml")))
        .containsPattern("bisection +28000 GB/s")
        .containsPattern("limiting class +level-2");
    assertThat(describe(Nsim.sample("frontier.yaml")))
        .containsPattern("nodes +9472\n")
        .containsPattern("global +" + 74 * 73 / 2 * 4 + ",");
  }

  @Test
  void onTheSuperPodARailOfAUnitIsOneSwitchAndAllElseThree() {
    // Rank 8n + i is GPU i of node n. Hops are the links between switches.
    Map.of(8, "0", 31 * 8, "0", 9, "2", 32 * 8, "2", 127 * 8 + 7, "2")
        .forEach(
            (receiver, hops) ->
                assertThat(oneMessage(SUPERPOD, receiver, 8, "").column("messages.csv", "hops"))
                    .containsExactly(hops));
  }

  @Test
  void onTheSuperPodEveryGpuSendsAtItsNicsRateAtOnce() {
    StringBuilder list = new StringBuilder("time_ns,source,destination,bytes\n");
    for (int rank = 0; rank < 1024; rank++) {
      list.append("0,%d,%d,262144\n".formatted(rank, (rank + 512) % 1024));
    }
    Nsim.Result result = nsim.run(SUPERPOD, nsim.file("shift.csv", list.toString()), "").expect(0);
    // The call, four cables, three switches, and 64 packets of 4,122 B at 50 GB/s.
    assertThat(result.number("summary.csv", "simulated_time_ns"))
        .isCloseTo(1000 + 400 + 600 + 64 * 82.44, within(1e-6));
    assertThat(result.err()).isEmpty();
    assertThat(nsim.command("report", result.folder().toString()).expect(0).out())
        .doesNotContain("hot spot");
  }

  @Test
  void planesAreWatchedPlacedOnAndDrawn() {
    Nsim.Result result =
        nsim.run(
                Nsim.sample("fugaku.yaml"),
                "halo",
                "--set topology.shape=2x1x1 --set topology.planes=2 --job-shape 4x3x2 --watch 24")
            .expect(0);
    // Each node sends six messages, by its six NICs in turn, so the planes carry the same.
    assertThat(result.rows("links.csv").stream().filter(row -> row.get("kind").equals("injection")))
        .hasSize(24 * 6)
        .allMatch(
            row ->
                Integer.parseInt(row.get("to"))
                    == Integer.parseInt(row.get("from"))
                        + 24 * (Integer.parseInt(row.get("port")) % 2));
    assertThat(result.column("buffers.csv", "router")).hasSize(6).containsOnly("24");
    nsim.command("report", result.folder().toString()).expect(0);
    assertThat(result.folder().resolve("report.html"))
        .content()
        .contains("2 planes are drawn as one");
  }
}
