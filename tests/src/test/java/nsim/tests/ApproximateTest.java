package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --approximate} from the command line. */
class ApproximateTest extends ProductTest {
  private static final String SMALL = "--set topology.shape=4x4 ";

  /** Each way takes 200 ns for the call, 0.1 + 0.125 ns a byte, three cables and two routers. */
  @Test
  void aGibibyteIsExactWhenIdleAndEverythingSaysThatItIsApproximate() {
    Nsim.Result result =
        nsim.run(Nsim.TORUS, "ping-pong", SMALL + "bytes=1GiB --approximate").expect(0);
    assertThat(result.recorded("one_way_ns")).containsExactly("241592702.400");
    assertThat(result.summary("packets")).isEqualTo(Long.toString(2 * (1L << 30) / 256));
    assertThat(result.summary("approximate")).isEqualTo("true");
    assertThat(result.text("manifest.yaml")).contains("approximate: true");
    assertThat(result.out()).contains("approximate ");
    assertThat(result.err()).isEmpty();
    nsim.command("report", result.folder().toString()).expect(0);
    assertThat(result.text("report.html")).contains("run with --approximate");
  }

  @Test
  void anExactRunDoesNotMentionIt() {
    Nsim.Result result = nsim.run(Nsim.TORUS, "ping-pong", SMALL).expect(0);
    assertThat(result.deterministicFiles().toString()).doesNotContain("approximate");
  }

  @Test
  void aSweepPassesItOn() {
    Nsim.Result result =
        nsim.withResults(
                List.of("sweep", Nsim.TORUS, "ping-pong"),
                SMALL + "--vary bytes=1GiB,2GiB --approximate")
            .expect(0);
    assertThat(result.column("sweep.csv", "approximate")).containsExactly("true", "true");
    nsim.command("report", result.folder().toString()).expect(0);
    assertThat(result.text("report.html")).contains("run with --approximate");
  }

  @Test
  void allFilesAreTheSameOnAnyEngine() {
    String options =
        SMALL + "bytes=256KiB --placement random --approximate --messages --interval 20us";
    assertThat(
            nsim.run(Nsim.TORUS, "halo", options + " --engine time-warp --threads 2")
                .expect(0)
                .deterministicFiles())
        .isEqualTo(
            nsim.run(Nsim.TORUS, "halo", options + " --engine sequential")
                .expect(0)
                .deterministicFiles());
  }

  @Test
  void adaptiveRoutingIsWarnedOfIfThereWereBundles() {
    String options = "--set routing.algorithm=adaptive --approximate bytes=";
    String tree = Nsim.sample("paper-fat-tree.yaml");
    assertThat(nsim.run(tree, "ping-pong", options + "4MiB").expect(0).err())
        .contains("adaptive routing", "too fast");
    assertThat(nsim.run(tree, "ping-pong", options + "4KiB").expect(0).err()).isEmpty();
  }

  @Test
  void watchingPacketsIsRefused() {
    nsim.run(Nsim.TORUS, "ping-pong", "--approximate --watch 0")
        .expectRefusal("--watch", "--approximate");
  }

  @ParameterizedTest
  @CsvSource({
    "128MiB --ranks 8",
    "32MiB algorithm=nccl-ring --ranks 4 --set node.ranks-per-node=1"
  })
  void ncclKeepsItsCountsAndItsTimeAtATenthOfTheEvents(String options) {
    String machine = Nsim.sample("dgx-h100-superpod.yaml");
    String given = "--set nccl.protocol=simple bytes=" + options;
    Nsim.Result exact = nsim.run(machine, "allreduce", given).expect(0);
    Nsim.Result bundled = nsim.run(machine, "allreduce", given + " --approximate").expect(0);
    for (String count : List.of("packets", "payload_bytes")) {
      assertThat(bundled.summary(count)).isEqualTo(exact.summary(count));
    }
    assertThat(bundled.text("collectives.csv")).isEqualTo(exact.text("collectives.csv"));
    assertThat(bundled.number("summary.csv", "simulated_time_ns"))
        .isCloseTo(exact.number("summary.csv", "simulated_time_ns"), withinPercentage(3));
    assertThat(bundled.number("engine.csv", "events"))
        .isLessThan(exact.number("engine.csv", "events") / 10);
  }
}
