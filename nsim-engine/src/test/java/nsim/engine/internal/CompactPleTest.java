package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.LinkUsage;
import nsim.mgen.Message;
import nsim.mgen.MgenProgram;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short form of a packet holds an age of up to 537 us, and the numbers of eight NICs. */
class CompactPleTest {
  private static MgenProgram fromEndToEnd(Message message) {
    return mgen -> {
      if (mgen.rank() == 0) mgen.send(3, message, 0);
      if (mgen.rank() == 3) mgen.recv(0, 0);
    };
  }

  @ParameterizedTest
  @ValueSource(longs = {10, 130_000, 150_000, 200_000, 300_000, 600_000})
  void latencyIsRightAtWhicheverHopAPacketGrowsTooOld(long cableNanos) {
    Latencies latencies =
        Scenario.on("link.latency=%dns", cableNanos)
            .finish(fromEndToEnd(Message.of(500)))
            .job()
            .packetLatencies();
    // Five cables, four routers of 5 ns, and 100 B at a byte a nanosecond.
    long picos = 1000 * (5 * cableNanos + 4 * 5 + 100);
    assertThat(latencies.count()).isEqualTo(5);
    assertThat(latencies.percentile(0)).isEqualTo(picos);
    assertThat(latencies.most()).isEqualTo(picos);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 7, 8, 11})
  void everyPacketReachesTheNicThatItLeftBy(int nic) {
    RunResult result = Scenario.on("node.nics=12").finish(fromEndToEnd(Message.of(500).nic(nic)));
    assertThat(Scenario.links(result))
        .filteredOn(link -> link.kind() == LinkUsage.Kind.EJECTION)
        .containsExactly(new LinkUsage(LinkUsage.Kind.EJECTION, 3, 3, nic, 0, 5, 500, 0));
  }
}
