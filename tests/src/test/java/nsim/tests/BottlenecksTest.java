package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings about values of a machine that limit a result. */
class BottlenecksTest extends ProductTest {
  private static final String FLOW = "bytes=4MiB peer=31 --set mpi.zero-copy=true ";

  private String tree() {
    return nsim.file(
        "tree.yaml",
        "topology: {kind: fat-tree, radix: 16, nodes: 32}\nlink: {bandwidth: 50 GB/s}\n");
  }

  private String report(Nsim.Result result) {
    return nsim.command("report", result.folder().toString()).expect(0).out();
  }

  /** A packet takes 5.12 ns and its credit 492 more, so 98 packets of 256 B are under way. */
  @Test
  void aBufferBelowTheRoundTripIsNamedEverywhereWithTheSizeThatLiftsIt() {
    String[] advice = {"router.input-buffer is 8 KiB", "25 KiB would lift that"};
    Nsim.Result run = nsim.run(tree(), "ping-pong", FLOW).expect(0);
    Nsim.Result traffic =
        nsim.withResults(List.of("traffic", tree()), "--load 0.1 --measure 2us").expect(0);
    Nsim.Result sweep =
        nsim.withResults(List.of("sweep", tree(), "ping-pong"), FLOW + "--vary seed=1,2").expect(0);
    for (Nsim.Result result : List.of(run, traffic, sweep)) {
      assertThat(result.err()).contains(advice);
      assertThat(report(result)).contains(advice);
      assertThat(result.folder().resolve("report.html")).content().contains(advice);
    }
    assertThat(nsim.command("describe", tree()).out()).contains(advice);

    Nsim.Result lifted = nsim.run(tree(), "ping-pong", FLOW + "--set router.input-buffer=25KiB");
    assertThat(lifted.err()).isEmpty();
    // The overhead, four cables, three routers, and 4 MiB at 50 GB/s.
    assertThat(lifted.recorded("one_way_ns")).containsExactly("84924.080");
  }

  @Test
  void aRunThatTheLimitsDoNotTouchIsNotWarned() {
    Nsim.Result result = nsim.run(tree(), "ping-pong", "bytes=8").expect(0);
    assertThat(result.err()).isEmpty();
    assertThat(result.folder().resolve("warnings.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--set node.nics=8 | oversubscribed 8:1 (a leaf has 64 NIC cables and 8 up)",
        "--set router.bandwidth=8GB/s | router.bandwidth is 8 GB/s, so no link reaches its 50 GB/s",
        "--set node.nic-bandwidth=100GB/s | a NIC's cable carries only 50 GB/s",
        "--seed 1 | first copied at the default node.memory-bandwidth of 10 GB/s",
        "--set node.ranks-per-node=2 --set mpi.zero-copy=true | the default node.local-bandwidth"
      })
  void eachLimitIsNamed(String options, String warning) {
    Nsim.Result result = nsim.run(tree(), "ping-pong", "bytes=64KiB " + options).expect(0);
    assertThat(result.err()).contains(warning);
    assertThat(report(result)).contains(warning);
  }

  @Test
  void describeCountsEveryNicAgainstALeafsCables() {
    assertThat(nsim.command("describe", tree(), "--set", "node.nics=8").out())
        .containsPattern("oversubscribed +8:1");
  }

  @Test
  void noSampleHasSuchALimit() {
    for (File sample : new File(Nsim.sample("")).listFiles((_, name) -> name.endsWith(".yaml"))) {
      assertThat(nsim.command("describe", sample.toString()).expect(0).out())
          .doesNotContain("warning");
    }
  }
}
