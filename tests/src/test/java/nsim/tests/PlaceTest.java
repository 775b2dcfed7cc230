package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code nsim place}, and the policy that tiles a grid. */
class PlaceTest extends ProductTest {
  private static final String FUGAKU = Nsim.sample("fugaku.yaml");
  private static final String ON_TOFU =
      "grid=8x6x4 bytes=8KiB --set topology.shape=3x2x3 --set node.ranks-per-node=4 ";
  private static final String SHAPE = "--job-shape 4x3x4 ";
  private static final int BYTES = 1024;

  private Nsim.Result place(String machine, String program, String options) {
    return nsim.withResults(List.of("place", machine, program), options);
  }

  private static Map<String, String> chosen(Nsim.Result placed) {
    List<Map<String, String>> rows =
        placed.expect(0).rows("candidates.csv").stream()
            .filter(row -> row.get("chosen").equals("true"))
            .toList();
    assertThat(rows).hasSize(1);
    return rows.getFirst();
  }

  private static String map(Nsim.Result placed, String file) {
    return " --map " + placed.folder().resolve(file);
  }

  /** A message each way between the members of each pair, under shuffled numbers. */
  private String shuffled(int ranks, BiPredicate<Integer, Integer> talk) {
    List<Integer> names = new ArrayList<>(IntStream.range(0, ranks).boxed().toList());
    Collections.shuffle(names, new Random(5));
    StringBuilder list = new StringBuilder("time_ns,source,destination,bytes\n");
    for (int from = 0; from < ranks; from++) {
      for (int to = 0; to < ranks; to++) {
        if (from == to || !(talk.test(from, to) || talk.test(to, from))) continue;
        list.append("0,%d,%d,%d\n".formatted(names.get(from), names.get(to), BYTES));
      }
    }
    return nsim.file("messages.csv", list.toString());
  }

  /** Blocks of 2x2x1 ranks on the nodes of a 4x3x4 torus. */
  private Nsim.Result byHand() {
    String blocks =
        IntStream.range(0, 192)
            .mapToObj(
                rank -> "%d %d %d %d\n".formatted(rank, rank % 8 / 2, rank / 8 % 6 / 2, rank / 48))
            .collect(Collectors.joining());
    return nsim.run(FUGAKU, "halo", ON_TOFU + SHAPE + "--map " + nsim.file("blocks.txt", blocks));
  }

  @Test
  void itMatchesBlocksMadeByHandAndEveryFileIsThatMap() {
    Nsim.Result placed = place(FUGAKU, "halo", ON_TOFU + SHAPE + "--budget 4");
    Map<String, String> best = chosen(placed);
    Nsim.Result hand = byHand();
    assertThat(best.get("network_bytes")).isEqualTo(hand.summary("network_bytes"));
    assertThat(Double.parseDouble(best.get("simulated_time_ns")))
        .isLessThan(1.01 * hand.number("summary.csv", "simulated_time_ns"));
    Nsim.Result start = nsim.run(FUGAKU, "halo", ON_TOFU + SHAPE);
    assertThat(placed.column("candidates.csv", "simulated_time_ns").getFirst())
        .isEqualTo(start.summary("simulated_time_ns"));

    // nsim's own file brings the job's shape with it.
    Nsim.Result again = nsim.run(FUGAKU, "halo", ON_TOFU + map(placed, "map.txt"));
    assertThat(again.summary("simulated_time_ns")).isEqualTo(best.get("simulated_time_ns"));
    List<String> nodes = again.column("ranks.csv", "node");
    assertThat(nodes).containsExactlyInAnyOrderElementsOf(start.column("ranks.csv", "node"));
    Map.of(
            "vcoordfile",
            "fujitsu",
            "MPICH_RANK_ORDER",
            "cray",
            "rankfile",
            "openmpi",
            "hostfile",
            "hosts")
        .forEach(
            (file, format) -> {
              String options =
                  ON_TOFU + SHAPE + "--until 0 --map-format " + format + map(placed, file);
              assertThat(nsim.run(FUGAKU, "halo", options).column("ranks.csv", "node"))
                  .as(file)
                  .isEqualTo(nodes);
            });
  }

  /** No map can do better than one hop for each of the 6 messages of 60 ranks. */
  @Test
  void aShuffledStencilIsLaidOnItsTorus() {
    String stencil =
        shuffled(
            60,
            (a, b) ->
                b == a - a % 5 + (a + 1) % 5
                    || b == a - a % 20 + (a + 5) % 20
                    || b == (a + 20) % 60);
    assertThat(chosen(place(Nsim.TORUS, stencil, "--set topology.shape=3x5x4")))
        .containsEntry("network_bytes", Integer.toString(60 * 6 * BYTES));
  }

  /** Six groups of six, each talking within itself, fit the six leaves. They form no grid. */
  @Test
  void groupsThatTalkAreEachGivenALeaf() {
    String groups = shuffled(36, (a, b) -> a / 6 == b / 6);
    Map<String, String> best =
        chosen(
            place(
                Nsim.sample("paper-fat-tree.yaml"),
                groups,
                "--set topology.radix=12 --set topology.nodes=36"));
    assertThat(best).containsEntry("network_bytes", "0");
  }

  /**
   * A line of ranks leaves one cable of a ring idle, and all such maps have the same hops. With the
   * slow cable idle, the busiest links are the NICs', whose two messages take 256 ns at 8 GB/s.
   */
  @Test
  void aSlowCableIsLeftIdle() {
    String line = shuffled(5, (a, b) -> b == a + 1);
    for (String cable : List.of("0-1", "2-3")) {
      String options =
          "--set topology.shape=5 --set failures.slow-factor=0.1 --set failures.slow-links="
              + cable;
      assertThat(chosen(place(Nsim.TORUS, line, options + " --budget 200")))
          .containsEntry("busiest_link_ns", "256.000");
    }
  }

  /** Every map of an all-to-all puts the same bytes on each link, and only its phases differ. */
  @Test
  void ranksInOrderAreTriedWhereTheSumsCannotTell() {
    String options = "algorithm=pairwise bytes=4KiB --set topology.shape=4x4 ";
    assertThat(
            Double.parseDouble(
                chosen(place(Nsim.TORUS, "alltoall", options + "--placement random"))
                    .get("simulated_time_ns")))
        .isLessThanOrEqualTo(
            nsim.run(Nsim.TORUS, "alltoall", options).number("summary.csv", "simulated_time_ns"));
  }

  @Test
  void aStartThatCannotBeBeatenIsKept() {
    Nsim.Result placed = place(Nsim.TORUS, "halo", "--set topology.shape=3x3x3");
    assertThat(chosen(placed)).containsEntry("method", "start");
    assertThat(placed.out()).contains("no better map");
    assertThat(placed.text("map.txt").lines())
        .containsExactlyElementsOf(
            IntStream.range(0, 27).mapToObj(rank -> rank + " " + rank).toList());
  }

  @Test
  void aSeedGivesTheSameFilesUnderAnyEngine() {
    String options = "--set topology.shape=4x3x2 --placement random --seed 3 --budget 7 ";
    assertThat(
            place(Nsim.TORUS, "halo", options + "--engine btb --threads 2")
                .expect(0)
                .deterministicFiles())
        .isEqualTo(place(Nsim.TORUS, "halo", options + "--engine sequential").deterministicFiles());
  }

  /** Of these hosts only 7 and 15 are neighbours, and they are the second and the fourth. */
  @Test
  void spareHostsAreUsedAndCountedInTheirList() {
    Nsim.Result placed = place(Nsim.TORUS, "ping-pong", "--hosts 100,7,300,15 --ranks 2").expect(0);
    assertThat(placed.out()).contains("left empty");
    assertThat(placed.text("hostfile").lines()).containsExactlyInAnyOrder("1", "3");
    assertThat(placed.folder().resolve("MPICH_RANK_ORDER")).doesNotExist();
    assertThat(
            nsim.run(Nsim.TORUS, "ping-pong", map(placed, "map.txt")).column("ranks.csv", "node"))
        .containsExactlyInAnyOrder("7", "15");
  }

  @Test
  void hostsKeepTheirNames() {
    nsim.file(
        "topology.conf",
        "SwitchName=a Nodes=tux[1-2]\nSwitchName=b Nodes=n1\nSwitchName=top Switches=a,b\n");
    String machine =
        nsim.file(
            "machine.yaml", "topology: {kind: graph, file: topology.conf, parallel-cables: 1}");
    Nsim.Result placed = place(machine, "ping-pong", "--hosts n1,tux[1-2] --ranks 2").expect(0);
    assertThat(placed.text("hostfile").lines()).containsExactlyInAnyOrder("tux1", "tux2");
    assertThat(placed.text("rankfile")).matches("rank 0=tux\\d slot=0\nrank 1=tux\\d slot=0\n");
  }

  /** It would throw if it were run twice with the same static fields. */
  @Test
  void aProgramThatDependsOnItsPlaceIsRunAfreshAndWarnedOf() {
    String program =
        nsim.file(
            "Local.java",
            """
            class Local implements nsim.mgen.MgenProgram {
              static int runs;
              public void run(nsim.mgen.Mgen mgen) {
                if (mgen.rank() == 0 && runs++ > 0) throw new IllegalStateException();
                if (mgen.rank() == 0) mgen.send(4, Math.abs(mgen.node(4) - mgen.node(0)), 0);
                if (mgen.rank() == 4) mgen.recv(0, 0);
              }
            }\
            """);
    Nsim.Result placed = place(Nsim.TORUS, program, "--set topology.shape=8 --budget 4").expect(0);
    assertThat(placed.column("candidates.csv", "outcome")).containsExactly("finished", "finished");
    assertThat(placed.err()).contains("traffic depends on where its ranks are");
  }

  @Test
  void noMapIsWrittenOfARunThatDoesNotFinishNorOfBadInput() {
    Nsim.Result stopped = place(Nsim.TORUS, "ping-pong", "--ranks 2 --until 1ns").expect(4);
    assertThat(stopped.err()).contains("there is no map");
    assertThat(stopped.folder()).doesNotExist();
    place(Nsim.TORUS, "barrier", "--budget 0").expectRefusal("--budget");
    place(Nsim.TORUS, "barrier", "--messages").expectRefusal("--messages", "nsim run");
  }

  @Test
  void aRunAndAMapShareAFolderAndNeitherIsLost() {
    Nsim.Result placed = place(Nsim.TORUS, "ping-pong", "--ranks 2").expect(0);
    Function<String, Nsim.Result> into =
        words ->
            nsim.command(
                Stream.concat(
                        Stream.of(words.split(" ")),
                        Stream.of(
                            Nsim.TORUS,
                            "ping-pong",
                            "--ranks",
                            "2",
                            "--out",
                            placed.folder().toString()))
                    .toArray(String[]::new));
    into.apply("run" + map(placed, "map.txt")).expect(0);
    assertThat(into.apply("place").expect(2).err()).contains("already holds results");
    assertThat(into.apply("place --force" + map(placed, "map.txt")).expect(2).err())
        .contains("is an input");
    into.apply("place --force").expect(0);
    into.apply("run --force").expect(0);
    assertThat(placed.folder().toFile().list()).contains("map.txt", "summary.csv");
  }

  @Test
  void tilesAreTheBlocksMadeByHand() {
    assertThat(
            nsim.run(FUGAKU, "halo", ON_TOFU + SHAPE + "--placement tile:8x6x4")
                .column("ranks.csv", "node"))
        .isEqualTo(byHand().column("ranks.csv", "node"));
  }

  /**
   * Each ring of 8 is folded into 4x2 nodes, so each of the 4 messages of 64 ranks takes one hop.
   */
  @Test
  void aFlatGridIsFoldedIntoACube() {
    assertThat(
            nsim.run(Nsim.TORUS, "halo", "grid=8x8 --set topology.shape=4x4x4 --placement tile:8x8")
                .summary("network_bytes"))
        .isEqualTo(Integer.toString(64 * 4 * BYTES));
  }

  /** A leaf of 16 nodes takes 4x4 ranks, so 16 messages leave each of 4 leaves, for two hops. */
  @Test
  void aLeafOfATreeGetsASquareTile() {
    String options =
        "grid=8x8 --set topology.radix=32 --set topology.nodes=64 --set packet.header=0B"
            + " --placement tile:8x8";
    assertThat(
            nsim.run(Nsim.sample("paper-fat-tree.yaml"), "halo", options).summary("network_bytes"))
        .isEqualTo(Integer.toString(4 * 16 * 2 * BYTES));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tile | as in tile:16x12x8",
        "tile:4xfour | the grid to tile",
        "tile:32x32 | does not fit on 512 nodes",
        "tile:4x4 --ranks 8 | has 16 ranks, but --ranks",
        "tile:7x7 --set topology.shape=25 --set node.ranks-per-node=2 | cannot be cut"
      })
  void aGridThatCannotBeTiledIsRefused(String options, String reason) {
    nsim.run(Nsim.TORUS, "barrier", "--placement " + options).expectRefusal("--placement", reason);
  }
}
