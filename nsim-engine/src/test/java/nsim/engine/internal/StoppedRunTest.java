package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import nsim.engine.internal.Scenario.Flow;
import nsim.engine.internal.stats.LinkUsage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stopped run counts what was over by its last picosecond, and nothing else. */
class StoppedRunTest {
  /** The tail leaves the NIC at 100 ns and the routers at 115 and 130, and arrives at 140. */
  @ParameterizedTest
  @CsvSource({"100, 0, 1, 0", "115, 1, 2, 0", "130, 2, 3, 0", "140, 3, 3, 1"})
  void aPacketCountsFromTheInstantOfItsTail(
      long nanos, long linksBefore, long links, long arrived) {
    RunResult before = stoppedAt(1000 * nanos - 1);
    assertThat(linksCrossed(before)).isEqualTo(linksBefore);
    assertThat(before.job().packetLatencies().count()).isZero();
    RunResult then = stoppedAt(1000 * nanos);
    assertThat(linksCrossed(then)).isEqualTo(links);
    assertThat(then.job().packetLatencies().count()).isEqualTo(arrived);
  }

  private static RunResult stoppedAt(long picos) {
    Flow[] flows = {new Flow(0, 1, 100, 0)};
    return Scenario.on("").untilPicos(picos).run(Scenario.schedule(flows, new Double[1]));
  }

  private static long linksCrossed(RunResult result) {
    return Scenario.links(result).stream().mapToLong(LinkUsage::packets).sum();
  }
}
