package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two topologies as a user meets them. Sizes are keys of the section {@code topology}. */
class DragonflyPlusAndHyperXTest extends ProductTest {
  private static final String ONE_CABLE_A_PAIR =
      "nodes-per-router=3 leaves-per-group=3 spines-per-group=3 global-links-per-router=3"
          + " groups=10";

  private static String options(String sizes) {
    return sizes.replaceAll("\\S+", "--set topology.$0");
  }

  private Nsim.Result describe(String kind, String sizes) {
    return nsim.command(
        ("describe," + Nsim.sample(kind + ".yaml") + "," + options(sizes).replace(' ', ','))
            .split(","));
  }

  private double accepted(String kind, String sizes, String pattern, String routing) {
    Nsim.Result result =
        nsim.withResults(
            List.of("traffic", Nsim.sample(kind + ".yaml")),
            "%s --pattern %s --set routing.algorithm=%s --load 0.9 --warm-up 8us --measure 6us"
                .formatted(options(sizes), pattern, routing));
    return Double.parseDouble(result.expect(0).column("traffic.csv", "accepted").getFirst());
  }

  /**
   * So many nodes, of a group or a router, all send over the same direct cables. A detour uses two
   * of the other cables of that class, so those add at most half their number.
   */
  @ParameterizedTest
  @CsvSource({
    "dragonfly-plus, nodes-per-router=6 leaves-per-group=3 spines-per-group=3, 18, 3, 15",
    "dragonfly-plus, " + ONE_CABLE_A_PAIR + ", 9, 1, 8",
    "hyperx, shape=8 nodes-per-router=8, 8, 1, 6",
    "hyperx, shape=6x6 nodes-per-router=6, 6, 1, 4"
  })
  void detoursAtLeastDoubleTheWorstCaseAndCostUniformTrafficLittle(
      String kind, String sizes, double nodes, int direct, int others) {
    assertThat(accepted(kind, sizes, "neighbour", "minimal"))
        .isCloseTo(direct / nodes, withinPercentage(2));
    assertThat(accepted(kind, sizes, "neighbour", "adaptive"))
        .isBetween(2 * direct / nodes, (direct + others / 2.0) / nodes);
    assertThat(accepted(kind, sizes, "uniform", "adaptive"))
        .isGreaterThan(0.85 * accepted(kind, sizes, "uniform", "minimal"));
  }

  /** Leonardo has 19 x 18 x 18 local cables, 171 x 18 global, and 9 x 10 x 18 across. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dragonfly-plus | groups=19 leaves-per-group=18 spines-per-group=18"
            + " global-links-per-router=18 | routers 684;local 6156;global 3078;1620 cables",
        "dragonfly-plus | global-links-per-router=2 | 3:1 (a group has 36 NIC cables and 12",
        "hyperx | shape=8x4x2 | nodes in 4x8x4x2;x 224;y 96;z 32;diameter 3;32 cables along z"
      })
  void figuresFollowFromTheDefinition(String kind, String sizes, String expected) {
    assertThat(describe(kind, sizes).expect(0).out().replaceAll(" +", " "))
        .contains(expected.split(";"))
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dragonfly-plus | groups=38 | at most 37 groups, or 7",
        "dragonfly-plus | spines-per-group=30000 groups=1000 | 30006000 routers",
        "hyperx | shape=2x2x2x2x2x2x2x2 | the limit is 7",
        "hyperx | shape=4096x4096 | 67108864 nodes",
        "hyperx | shape=40000 | shorter sides"
      })
  void impossibleSizesAreRefused(String kind, String sizes, String message) {
    describe(kind, sizes).expectRefusal(message);
  }

  @ParameterizedTest
  @CsvSource({
    "dragonfly-plus, groups=3, spines on the inner",
    "dragonfly-plus, groups=60 global-links-per-router=10, Each row is a group",
    "hyperx, shape=4x3x2, the busiest of the links that leave"
  })
  void theReportHasALayout(String kind, String sizes, String caption) throws IOException {
    Path folder =
        nsim.run(Nsim.sample(kind + ".yaml"), "ring", "--ranks 64 " + options(sizes))
            .expect(0)
            .folder();
    Path page = folder.resolve("report.html");
    nsim.command("report", folder.toString(), "--out", page.toString()).expect(0);
    assertThat(Files.readString(page)).contains(caption);
  }
}
