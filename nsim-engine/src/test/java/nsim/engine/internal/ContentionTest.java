package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import nsim.engine.internal.Scenario.Flow;
import nsim.engine.internal.stats.LinkUsage;
import nsim.mgen.Mgen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases worked out on paper. A head is ready in the next router 15 ns after it leaves. */
class ContentionTest {
  private static final Flow[] CROSSING = {new Flow(1, 3, 100, 0), new Flow(0, 2, 100, 0)};

  /** The first holds link 1-2 from 15 to 215; the second waits for it; the third is behind that. */
  private static final Flow[] BLOCKED_BEHIND = {
    new Flow(1, 3, 200, 0), new Flow(0, 2, 100, 0), new Flow(0, 1, 10, 0)
  };

  @Test
  void twoFlowsShareALink() {
    // The second is ready in router 1 at 30, leaves at 115, and is ejected from 130 to 230.
    assertThat(Scenario.on("").arrivals(CROSSING)).containsExactly(155.0, 240.0);
  }

  @Test
  void aPacketWaitsBehindABlockedHead() {
    // The second leaves router 1 from 215 to 315; only then is the third ejected there.
    assertThat(Scenario.on("packet.mtu=200").arrivals(BLOCKED_BEHIND))
        .containsExactly(255.0, 340.0, 335.0);
  }

  @Test
  void anotherVirtualChannelPassesABlockedHead() {
    // The third is injected at 100 and is ready in router 1 at 130.
    assertThat(Scenario.on("packet.mtu=200 router.virtual-channels=2").arrivals(BLOCKED_BEHIND))
        .containsExactly(255.0, 340.0, 150.0);
  }

  @Test
  void anOutputBufferClearsTheInputAtTheCrossbarsRate() {
    // The second crosses router 1's crossbar from 215 to 240, and the third follows at once.
    assertThat(
            Scenario.on("packet.mtu=200 router.output-buffer=400 router.bandwidth=4GB/s")
                .arrivals(BLOCKED_BEHIND))
        .containsExactly(255.0, 340.0, 260.0);
  }

  @Test
  void aNicStallsForTheCreditRoundTrip() {
    // A packet's tail leaves the router 115 ns after its injection, and its credit takes 15 more.
    Double[] arrival = new Double[1];
    RunResult result =
        Scenario.on("router.input-buffer=100")
            .finish(Scenario.schedule(new Flow[] {new Flow(0, 1, 300, 0)}, arrival));
    assertThat(arrival).containsExactly(2 * 130 + 140.0);
    assertThat(Scenario.links(result))
        .containsExactly(
            new LinkUsage(LinkUsage.Kind.INJECTION, 0, 0, 0, 0, 3, 300, 60_000),
            new LinkUsage(LinkUsage.Kind.NETWORK, 0, 1, 0, 1, 3, 300, 0),
            new LinkUsage(LinkUsage.Kind.EJECTION, 1, 1, 0, 0, 3, 300, 0));
  }

  @Test
  void aLinkStallsForCredit() {
    // The first's tail leaves router 2 at 130, so link 1-2 is free from 115 but has room at 145.
    Double[] arrivals = new Double[2];
    RunResult result =
        Scenario.on("router.input-buffer=100").finish(Scenario.schedule(CROSSING, arrivals));
    assertThat(arrivals).containsExactly(155.0, 270.0);
    assertThat(Scenario.links(result))
        .contains(new LinkUsage(LinkUsage.Kind.NETWORK, 1, 2, 0, 1, 2, 200, 30_000));
  }

  @ParameterizedTest
  @CsvSource({"oldest-first, 240, 340", "round-robin, 340, 240"})
  void arbitersOrderThoseWhoWait(String arbiter, double fromPortThree, double fromPortOne) {
    assertThat(
            Scenario.on("topology.shape=3x3 router.arbitration=" + arbiter)
                .arrivals(new Flow(5, 4, 100, 0), new Flow(1, 4, 100, 10), new Flow(3, 4, 100, 20)))
        .containsExactly(140.0, fromPortThree, fromPortOne);
  }

  @ParameterizedTest
  @CsvSource({"plus, 2", "alternate, 0"})
  void tiesGoAsConfigured(String ties, int firstHop) {
    RunResult result =
        Scenario.on("topology.kind=torus router.virtual-channels=2 routing.ties=" + ties)
            .finish(Scenario.schedule(new Flow[] {new Flow(1, 3, 1, 0)}, new Double[1]));
    assertThat(Scenario.links(result))
        .filteredOn(link -> link.kind() == LinkUsage.Kind.NETWORK && link.from() == 1)
        .extracting(LinkUsage::to)
        .containsExactly(firstHop);
  }

  @ParameterizedTest
  @CsvSource({
    "4, 0, 2",
    "5, 0, 2",
    "8, 0, 2",
    "4, 100, 2",
    "5, 100, 2",
    "8, 100, 3",
    "3, 0, 1",
    "2, 0, 1"
  })
  void saturatedRingsWithOnePacketBuffersDrain(int nodes, int outputBuffer, int channels) {
    RunResult result =
        Scenario.on(
                "topology.kind=torus topology.shape=%d router.input-buffer=100"
                    + " router.output-buffer=%d router.virtual-channels=%d",
                nodes, outputBuffer, channels)
            .finish(
                mgen -> {
                  for (int ahead = 1; ahead < nodes; ahead++) {
                    mgen.isend((mgen.rank() + ahead) % nodes, 5000, 0);
                  }
                  for (int ahead = 1; ahead < nodes; ahead++) mgen.recv(Mgen.ANY_SOURCE, 0);
                });
    assertThat(result.linkTotals().packets()).isEqualTo(50L * nodes * (nodes - 1));
    // The distances round a ring of n add up to n * n / 4, rounded down.
    assertThat(result.linkTotals().packetHops()).isEqualTo(50L * nodes * (nodes * nodes / 4));
  }
}
