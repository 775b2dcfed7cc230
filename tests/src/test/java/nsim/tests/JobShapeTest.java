package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs of one, two and three dimensions on Tofu, and the programs that follow their shape. */
class JobShapeTest extends ProductTest {
  private static final String FUGAKU = Nsim.sample("fugaku.yaml");
  private static final String SMALL = "--set topology.shape=5x4x6 ";

  @ParameterizedTest
  @CsvSource({
    "384, 384, 2",
    "1440, 1440, 2",
    "77, 77, 2",
    "12x60, 12x60, 4",
    "16x16, 16x16, 4",
    "14x33, 14x33, 4",
    "96x1x1, 96x1x1, 2",
    "8x6x8, 8x6x8, 6"
  })
  void aHaloFollowsTheJobAndEveryMessageTakesOneHop(String shape, String grid, int neighbours) {
    Nsim.Result result = nsim.run(FUGAKU, "halo", SMALL + "bytes=8 --job-shape " + shape).expect(0);
    assertThat(result.out()).contains("grid = " + grid);
    assertThat(result.column("ranks.csv", "node")).doesNotHaveDuplicates();
    long messages = neighbours * Long.parseLong(result.summary("ranks"));
    assertThat(result.summary("messages")).isEqualTo(Long.toString(messages));
    assertThat(result.summary("packet_hops")).isEqualTo(Long.toString(messages));
  }

  @Test
  void theRanksOfANodeLieAlongTheFirstAxis() {
    String options = SMALL + "bytes=8 --job-shape 4x3x4 --set node.ranks-per-node=2";
    Nsim.Result result = nsim.run(FUGAKU, "halo", options).expect(0);
    assertThat(result.recorded("grid")).containsExactly("8x3x4");
    // Of each rank's six neighbours, one is on its own node.
    assertThat(result.summary("packet_hops")).isEqualTo(Integer.toString(96 * 5));
  }

  @Test
  void aShapeThatCannotBeFoldedIsRefused() {
    nsim.run(FUGAKU, "halo", SMALL + "--job-shape 1441").expectRefusal("cannot be folded", "1440");
    nsim.run(FUGAKU, "halo", SMALL + "--job-shape 37x38").expectRefusal("cannot be folded");
  }

  @ParameterizedTest
  @CsvSource({"8x6x8", "384"})
  void equalLoadsInACornerOfTheMachineAreNoHotSpot(String shape) {
    Nsim.Result result =
        nsim.run(
            FUGAKU,
            "halo",
            "--set topology.shape=8x8x8 --set node.nics=12 --set mpi.stripes=2"
                + " --set mpi.eager-limit=0 bytes=128KiB --job-shape "
                + shape);
    assertThat(nsim.command("report", result.expect(0).folder().toString()).out())
        .contains("spread evenly")
        .doesNotContain("hot spot");
  }
}
