package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlacementTest extends ProductTest {
  private static final String CUBE = "--set topology.shape=2x2x2 ";

  private List<String> nodes(String machine, String options) {
    return nsim.run(machine, "ping-pong", options).expect(0).column("ranks.csv", "node");
  }

  private String map(String lines) {
    return " --map " + nsim.file("map.txt", lines.replace("/", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--placement block --set node.ranks-per-node=2 --ranks 5 | 0 0 1 1 2",
        "--placement round-robin --set node.ranks-per-node=2 --ranks 10 | 0 1 2 3 4 5 6 7 0 1",
        "--placement ZYX | 0 4 2 6 1 5 3 7",
        "--placement y | 0 2 1 3 4 6 5 7",
        "--job-shape 1x2x2 | 0 2 4 6",
        "--job-shape 3 --placement round-robin --set node.ranks-per-node=2 | 0 1 2 0 1 2"
      })
  void aPolicyFollowsItsDefinition(String options, String expected) {
    assertThat(nodes(Nsim.TORUS, CUBE + options)).containsExactly(expected.split(" "));
  }

  @Test
  void randomPlacementFillsEverySlotAndFollowsTheSeed() {
    String options = CUBE + "--set node.ranks-per-node=2 --placement ";
    List<String> drawn = nodes(Nsim.TORUS, options + "random");
    assertThat(drawn)
        .containsExactlyInAnyOrderElementsOf(nodes(Nsim.TORUS, options + "block"))
        .isEqualTo(nodes(Nsim.TORUS, options + "random"))
        .isNotEqualTo(nodes(Nsim.TORUS, options + "random --seed 2"));
  }

  /** On 2x1x1 units, a is worth 2 in a node's number and b 4. */
  @Test
  void onTofuAJobAndAFujitsuMapSeeTheVirtualTorus() {
    String tofu = Nsim.sample("fugaku.yaml");
    String small = "--set topology.shape=2x1x1 ";
    assertThat(nodes(tofu, small + "--placement virtual-torus --ranks 5"))
        .containsExactly("0", "1", "3", "2", "4");
    assertThat(nodes(tofu, small + "--job-shape 2x2")).containsExactly("0", "2", "4", "6");
    assertThat(nodes(tofu, small + map("(2,0,0)/(3,2,1)"))).containsExactly("3", "22");
  }

  static Stream<Path> sampleMaps() throws IOException {
    return Files.list(Nsim.ROOT.resolve("sample-configs/maps"));
  }

  @ParameterizedTest
  @MethodSource("sampleMaps")
  void everySampleMapIsTheGrayCode(Path map) {
    String format = map.getFileName().toString().split("\\.")[1];
    Nsim.Result result =
        nsim.withResults(
            List.of("run", Nsim.TORUS, "ring", "--map", map.toString()),
            CUBE + "--map-format " + format);
    assertThat(result.expect(0).column("ranks.csv", "node").stream().map(Integer::valueOf))
        .containsExactlyElementsOf(
            IntStream.range(0, 8).mapToObj(rank -> rank ^ (rank >> 1)).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(1,2,0) core=6//( 0, 0, 1 )  # last | --seed 1 | 17 64",
        "(70)/(3) | --seed 1 | 70 3",
        "(1,2)/(0,9) | --seed 1 | 17 72",
        "(1,1)/(0,1) | --job-shape 2x2 | 3 2",
        "rank 1=Beta slot=0:4-5/RANK 0 = alpha slot=0,1/rank 2=beta | --set node.ranks-per-node=2 |"
            + " 1 0 0",
        "x y z t/1 0 3 1/1 0 3 0 | --map-format bluegene --set node.ranks-per-node=2 | 193 193",
        "0,3,/2-1 | --map-format cray --set node.ranks-per-node=2 | 0 1 1 0",
        "node,rank/0,0/5,1 | --seed 1 | 0 5",
        "slot;Z;rank;y;x;note/0;1;1;0;2;a b/3;0;0;1;0; | --seed 1 | 8 66",
        "rank 0=ann@aa/rank 1=aa/rank 2=bob@bb | --set node.ranks-per-node=2 | 0 0 1",
        "(0,0)/(0,1)/(1,1) | --job-shape 2x2 --set node.ranks-per-node=2 --ranks 6 | 0 0 2 2 3 3",
        "(3)/(1)/(2) | --ranks 2 | 3 1",
        "Placement of 3 May/rank;node/\"1\";\"5\"/;/0;7 | --seed 1 | 7 5"
      })
  void aMapIsReadAsItsLauncherWouldReadIt(String lines, String options, String expected) {
    assertThat(nodes(Nsim.TORUS, options + map(lines))).containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(0,0,0)/(8,0,0) | --seed 1 | :2: coordinate 8 is outside",
        "(0,0,0)/(1,0) | --seed 1 | :2: expected 3 coordinates",
        "(0,0,0)/(0,0,0) | --seed 1 | :2: node 0 is overfull",
        "(0,1,1) | --set topology.shape=8x8 | --job-shape",
        "rank 0=+n512 | --seed 1 | :1: node 512 is outside",
        "rank 0=+n1/rank 1=alpha | --seed 1 | :2: host names and +n",
        "rank 0=a/rank 2=b | --seed 1 | rank 1 is missing",
        "0 0 0 1 | --map-format bluegene | :1: slot 1 is outside",
        "0 0 0 1/0 0 0 1 | --map-format bluegene --set node.ranks-per-node=2 | :2: slot 1 of node 0"
            + " is taken twice",
        "0 0 0 0/0 1 0 0 | --seed 1 | needs --map-format",
        "0,1,#REF!,3 | --map-format cray | :1: a cell holds",
        "0-3,2 | --map-format cray | rank 2 is mapped twice",
        "0-16000000 | --map-format cray | rank 512 is outside",
        "0 0 | --map-format slurm | nsim, fujitsu, openmpi, bluegene, cray",
        "0 0 | --placement random | keep one",
        "rank,x,z/0,0,0 | --seed 1 | :1: the columns are 'rank, x, z'",
        "node,rank/4, | --seed 1 | :2: the column 'rank' has no value",
        "0 0 | --ranks 2 | rank 1 is missing"
      })
  void aBadMapGetsItsLineAndCause(String lines, String options, String message) {
    nsim.run(Nsim.TORUS, "ring", options + map(lines)).expectRefusal(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--placement roundrobin | did you mean",
        "--placement xxy | axes xyz",
        "--placement virtual-torus | only a tofu",
        "--job-shape 9x1x1 | the machine is 8x8x8",
        "--job-shape 2x2x2 --ranks 9 | at most 8",
        "--map-format cray | give --map"
      })
  void aBadPolicyIsNamed(String options, String message) {
    nsim.run(Nsim.TORUS, "ring", options).expectRefusal(message);
  }
}
