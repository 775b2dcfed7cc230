package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RunTest extends ProductTest {
  @Test
  void theMainJobHasThePapersCountsAndTheYardsticksTime() {
    Nsim.Result result =
        nsim.run(Nsim.TORUS, "alltoall", "algorithm=bruck bytes=4B --set topology.shape=16x16x16")
            .expect(0);
    assertThat(result.summary("packets")).isEqualTo("1572864");
    assertThat(result.summary("packet_hops")).isEqualTo("6151680");
    assertThat(Double.parseDouble(result.summary("simulated_time_ns")))
        .isCloseTo(83_200, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "bytes=8B, 793.800",
    "bytes=1000B peer=12 iterations=3, 2001.000",
    "bytes=0, 792.000",
    "--ranks 1, 200.800"
  })
  void pingPongTakesTheModelsTimes(String options, String oneWay) {
    assertThat(nsim.run(Nsim.TORUS, "ping-pong", options).expect(0).recorded("one_way_ns"))
        .containsExactly(oneWay);
  }

  @Test
  void resultFilesHoldWhatPaperSays() {
    Nsim.Result result =
        nsim.run(Nsim.TORUS, "ping-pong", "bytes=8B --set topology.shape=4").expect(0);
    // Columns may be added after these.
    assertThat(result.text("ranks.csv").lines().limit(3))
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .startsWith("rank,node,finish_ns,compute_ns,overhead_ns,wait_ns,ended"),
            line -> assertThat(line).startsWith("0,0,1587.600,0.000,400.800,1186.800,true"),
            line -> assertThat(line).startsWith("1,1,994.600,0.000,400.800,593.800,true"));
    // Each link carried 1 ns of data in 1587.6 ns; two of the eight between routers did.
    assertThat(result.column("links.csv", "utilization")).hasSize(6).containsOnly("0.000629882");
    assertThat(result.summary("mean_link_utilization")).isEqualTo("0.000157470");
    assertThat(result.summary("p50_message_latency_ns")).isEqualTo("793.800");
    assertThat(result.summary("p99_packet_latency_ns")).isEqualTo("593.000");
    assertThat(result.text("manifest.yaml")).startsWith("format-version: 1\n");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2", "2x1x2, 4", "5x3, 15", "2x2x2x2x2x2x2x2, 256"})
  void theRingGoesRoundAnyMachine(String shape, int ranks) {
    assertThat(
            nsim.run(Nsim.TORUS, "ring", "--threads 7 --set topology.shape=" + shape)
                .expect(0)
                .summary("messages"))
        .isEqualTo(String.valueOf(2 * ranks * ranks));
  }

  @ParameterizedTest
  @CsvSource({
    "alltoall, bytes=64B --set topology.shape=8x4x4, 0",
    "alltoall, bytes=64B --set topology.shape=8x4x4 --until 9us, 4",
    "ring, --set topology.shape=5x3x2 --set node.ranks-per-node=2, 0"
  })
  void resultFilesAreTheSameUnderEveryEngine(String program, String options, int status) {
    Map<String, String> expected =
        nsim.run(Nsim.TORUS, program, options + " --engine sequential")
            .expect(status)
            .deterministicFiles();
    for (int threads : new int[] {1, 2, 3, 7}) {
      assertThat(
              nsim.run(Nsim.TORUS, program, options + " --threads " + threads).deterministicFiles())
          .isEqualTo(expected);
    }
  }

  @Test
  void theResolvedConfigurationIsTheSameMachine() {
    Nsim.Result first =
        nsim.run(
                Nsim.TORUS,
                "alltoall",
                "--set topology.shape=4x3 --set topology.wrap=x --set link.bandwidth=6.8GiB/s --set"
                    + " packet.gap=0.25")
            .expect(0);
    assertThat(first.text("config.resolved.yaml")).contains("wrap: [true, false]");
    assertThat(
            nsim.run(first.folder().resolve("config.resolved.yaml").toString(), "alltoall", "")
                .deterministicFiles())
        .isEqualTo(first.deterministicFiles());
  }

  @Test
  void aMapPlacesRanksByNumberOrCoordinates() {
    String map = nsim.file("map.txt", "# rank, then node\n1, 4, 1, 0\r\n\n0\t0  # first\n");
    Nsim.Result result = nsim.run(Nsim.TORUS, "ping-pong", "bytes=1000 --map " + map).expect(0);
    assertThat(result.column("ranks.csv", "node")).containsExactly("0", "12");
    assertThat(result.recorded("one_way_ns")).containsExactly("2001.000");
  }

  @Test
  void untilCutsEveryRanksTimeAtTheStop() {
    Nsim.Result result =
        nsim.runBody(
                "while (true) { mgen.computeNanos(300); mgen.record(\"tick\", 1); }",
                "--ranks 1 --until 1us")
            .expect(4);
    assertThat(result.summary("outcome")).isEqualTo("stopped");
    assertThat(result.text("ranks.csv")).endsWith("0,0,1000.000,1000.000,0.000,0.000,false\n");
    assertThat(result.column("records.csv", "time_ns"))
        .containsExactly("300.000", "600.000", "900.000");
  }

  @Test
  void aRunThatEndsAtUntilHasFinished() {
    nsim.run(Nsim.TORUS, "ping-pong", "--until 1587.6ns").expect(0);
    nsim.run(Nsim.TORUS, "ping-pong", "--until 1587.599ns").expect(4);
  }

  @Test
  void aDeadlockListsWhoWaitsForWhatAndWhere() {
    Nsim.Result result =
        nsim.runBody(
                "if (mgen.rank() == 0) mgen.send(1, 8, 4);\nmgen.recv(1 - mgen.rank(), 5);",
                "--ranks 2")
            .expect(3);
    assertThat(result.summary("outcome")).isEqualTo("deadlock");
    assertThat(result.err())
        .contains(
            "rank 1 waits for a message from rank 0 with tag 5",
            "in recv at Test.run(Test.java:4)",
            "from rank 0 to rank 1, tag 4");
  }

  @Test
  void anExceptionGetsItsRankTimeAndOwnFrames() {
    Nsim.Result result =
        nsim.runBody(
                "mgen.computeNanos(600 - mgen.rank());\nInteger.parseInt(\"no\");", "--threads 3")
            .expect(1);
    assertThat(result.summary("outcome")).isEqualTo("failed");
    assertThat(result.err())
        .contains(
            "rank 511 threw at 89.000 ns",
            "NumberFormatException",
            "Integer.parseInt",
            "Test.run(Test.java:4)")
        .doesNotContain("nsim.engine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mgen.send(2, 1, 0); | send on rank 0: the destination 2",
        "mgen.recv(-1, 0); | recv on rank 0: the source -1",
        "mgen.isend(1, -1, 0); | isend on rank 0: the size -1",
        "mgen.send(1, 1, -3); | the tag -3",
        "mgen.computeNanos(-1); | negative",
        "mgen.computeNanos(9e15); mgen.computeNanos(9e15); | overflows",
        "mgen.send(1, Long.MAX_VALUE, 0); | overflows",
        "mgen.send(1, Message.of(1).payload(new Object()), 0); | Serializable",
        "mgen.send(1, Message.of(1).nic(1), 0); | no NIC 1"
      })
  void misuseIsNamed(String body, String message) {
    assertThat(nsim.runBody(body, "--ranks 2").expect(1).err()).contains(message, "Test.java:3");
  }

  @Test
  void recordsStayTextInASpreadsheet() {
    Nsim.Result result =
        nsim.runBody(
                "mgen.record(\"=1+1\", -2.5); mgen.record(\"a,\\\"b\\\"\", \"-x\");", "--ranks 1")
            .expect(0);
    assertThat(result.column("records.csv", "name")).containsExactly("'=1+1", "a,\"b\"");
    assertThat(result.column("records.csv", "value")).containsExactly("-2.500", "'-x");
  }

  @Test
  void earlierResultsAreReplacedOnlyWhenAsked() throws IOException {
    Nsim.Result first = nsim.run(Nsim.TORUS, "ping-pong", "").expect(0);
    Map<String, String> before = first.deterministicFiles();
    String folder = first.folder().toString();
    assertThat(
            nsim.command("run", Nsim.TORUS, "ping-pong", "bytes=0", "--out", folder)
                .expect(2)
                .err())
        .contains("--force");
    nsim.command("run", Nsim.TORUS, "ping-pong", "bytes=no", "--out", folder, "--force").expect(2);
    assertThat(first.deterministicFiles()).isEqualTo(before);

    Files.writeString(first.folder().resolve("notes.txt"), "mine");
    nsim.command("run", Nsim.TORUS, "ping-pong", "bytes=0", "--out", folder, "--force").expect(0);
    assertThat(first.recorded("one_way_ns")).containsExactly("792.000");
    assertThat(first.text("notes.txt")).isEqualTo("mine");
  }

  @Test
  void anInputWithAResultsNameIsNeverReplaced() {
    String map = nsim.file("ranks.csv", "0,0\n1,1\n");
    assertThat(
            nsim.command(
                    "run",
                    Nsim.TORUS,
                    "ping-pong",
                    "--map=" + map,
                    "--out",
                    scratch.toString(),
                    "--force")
                .expect(2)
                .err())
        .contains("is an input");
    assertThat(Path.of(map)).hasContent("0,0\n1,1\n");
  }

  @Test
  void runawayRecursionIsReportedForTheFirstRankWithoutTryingAll() {
    String body = "new Object() { int down(int depth) { return 1 + down(depth + 1); } }.down(0);";
    assertThat(nsim.runBody(body, "--set topology.shape=16x16x16").expect(1).err())
        .contains("rank 0 threw", "StackOverflowError");
  }

  static Stream<Path> sampleConfigurations() throws IOException {
    return Files.list(Nsim.ROOT.resolve("sample-configs"))
        .filter(file -> file.toString().endsWith(".yaml"));
  }

  @ParameterizedTest
  @MethodSource("sampleConfigurations")
  void everySampleConfigurationRuns(Path configuration) {
    assertThat(
            nsim.run(configuration.toString(), "ring", "--ranks 16").expect(0).summary("messages"))
        .isEqualTo("512");
  }
}
