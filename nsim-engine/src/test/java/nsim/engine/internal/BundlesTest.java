package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsim.engine.internal.Scenario.Flow;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.pdes.internal.Counter;
import nsim.mgen.MgenProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Approximate runs, on the line where a byte takes 1 ns, a cable 10 ns and a router 5 ns. */
class BundlesTest {
  private static final String STAR =
      "topology.kind=fat-tree topology.shape= topology.radix=8 topology.nodes=4";

  /** Five cables and four routers take 70 ns. */
  @ParameterizedTest
  @ValueSource(longs = {24_800, 24_801, 100_000, 123_457, 10_000_000_001L})
  void anIdleMessageArrivesOnTime(long bytes) {
    assertThat(Scenario.on("").approximate().arrivals(new Flow(0, 3, bytes, 0)))
        .containsExactly(70.0 + bytes);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anIdleMessageIsExactOnAnyMachineWhoseBuffersSuffice(int seed) {
    RandomCase machine = new RandomCase(seed, true);
    String changes =
        "router.input-buffer=4000 link.level-1.input-buffer= link.global.input-buffer= link.x.input-buffer= link.b.input-buffer= router.output-buffer=%d packet.gap=%s"
            .formatted(seed % 2 * 4000, seed % 3 == 0 ? "0.3" : "0");
    // Where a link is slower than the NIC, an adaptive routing spreads even a lone message.
    boolean drawsRoutes =
        machine.toString().matches(".*(=random|valiant|extended|adaptive|ugal).*");
    int last = machine.scenario("").machine().topology().nodes() - 1;
    long bytes = new SplittableRandom(seed).nextLong(80_000, 300_000);
    Flow[] flows = {new Flow(0, last, bytes, 0)};
    Double[] exact = new Double[1];
    Double[] bundled = new Double[1];
    RunResult one =
        machine
            .scenario(changes)
            .placed("round-robin", last + 1)
            .finish(Scenario.schedule(flows, exact));
    RunResult other =
        machine
            .scenario(changes)
            .placed("round-robin", last + 1)
            .approximate()
            .finish(Scenario.schedule(flows, bundled));
    assertThat(other.linkTotals().packets()).isEqualTo(one.linkTotals().packets());
    assertThat(other.job().packetLatencies().count()).isEqualTo(one.linkTotals().packets());
    if (drawsRoutes) return;
    assertThat(bundled).as("%s", machine).isEqualTo(exact);
    assertThat(other.linkTotals().network().bytes()).isEqualTo(one.linkTotals().network().bytes());
  }

  static IntStream seeds() {
    return IntStream.range(0, 32);
  }

  /** 1,001 packets with headers of 10 B. */
  @Test
  void everyLinkCountsEveryPacketAndByte() {
    Flow[] flows = {new Flow(0, 3, 100_001, 0)};
    RunResult run =
        Scenario.on("packet.header=10")
            .approximate()
            .finish(Scenario.schedule(flows, new Double[1]));
    assertThat(Scenario.links(run)).hasSize(5).extracting(LinkUsage::packets).containsOnly(1001L);
    assertThat(Scenario.links(run)).extracting(LinkUsage::bytes).containsOnly(110_011L);
  }

  /** One packet fits, and its credit is back after 100 + 2 x (10 + 5) ns. */
  @Test
  void buffersThatAreTooSmallStillSlowAMessage() {
    assertThat(
            Scenario.on("router.input-buffer=100")
                .approximate()
                .arrivals(new Flow(0, 3, 1_000_000, 0))
                .getFirst())
        .isCloseTo(10_000 * 130.0, withinPercentage(0.1));
  }

  /** A message has at most 124 bundles and a last packet, each injected and moved by 4 routers. */
  @ParameterizedTest
  @ValueSource(longs = {100_000, 10_000_000, 390_000_000})
  void theWorkOfAMessageHasABound(long bytes) {
    Flow[] flows = {new Flow(0, 3, bytes, 0)};
    RunResult run = Scenario.on("").approximate().finish(Scenario.schedule(flows, new Double[1]));
    assertThat(run.engine().counts().get(Counter.EVENTS)).isBetween(31 * 5L, 125 * 5L + 20);
  }

  /**
   * Alone it takes 25 + 8 ns, and it could wait 100 more for one packet. A bundle takes 204,800.
   */
  @Test
  void aShortMessageDoesNotWaitForABundle() {
    List<Double> arrivals =
        Scenario.on(STAR)
            .approximate()
            .arrivals(new Flow(0, 2, 10_000_000, 0), new Flow(1, 2, 8, 300_000));
    assertThat(arrivals.get(1) - 300_000).isBetween(33.0, 133.0);
    assertThat(arrivals.get(0)).isEqualTo(25.0 + 10_000_000 + 8);
  }

  /** The shorter gets half of the link, and the longer ends once the link has carried both. */
  @ParameterizedTest
  @ValueSource(longs = {20_000, 100_000, 1_000_000})
  void messagesOfDifferentLanesShareALinkEqually(long bytes) {
    List<Double> arrivals =
        Scenario.on(STAR)
            .approximate()
            .arrivals(new Flow(0, 2, 10_000_000, 0), new Flow(1, 2, bytes, 300_000));
    assertThat(arrivals.get(1) - 300_000).isCloseTo(2.0 * bytes, withinPercentage(4));
    assertThat(arrivals.get(0)).isCloseTo(10_000_000.0 + bytes, withinPercentage(0.01));
  }

  /** Two flows fill two buffers of 20 packets, which all go before a packet that is younger. */
  @Test
  void aShortMessageQueuesWhereLongOnesCongest() {
    List<Double> arrivals =
        Scenario.on(STAR + " router.input-buffer=2000")
            .approximate()
            .arrivals(
                new Flow(0, 2, 10_000_000, 0),
                new Flow(1, 2, 10_000_000, 0),
                new Flow(3, 2, 8, 5_000_000));
    assertThat(arrivals.get(2) - 5_000_000).isCloseTo(2 * 20 * 100.0, withinPercentage(10));
  }

  @Test
  void aShortMessageIsMatchedAfterALongOneThatItOvertakes() {
    MgenProgram program =
        mgen -> {
          if (mgen.rank() == 2) {
            assertThat(mgen.recv(0, 0).bytes()).isEqualTo(1_000_000);
            assertThat(mgen.recv(0, 0).bytes()).isEqualTo(8);
          } else if (mgen.rank() == 0) {
            mgen.awaitAll(mgen.isend(2, 1_000_000, 0), mgen.isend(2, 8, 0));
          } else {
            mgen.send(2, 2_000_000, 1);
          }
        };
    Scenario.on(STAR).approximate().finish(program);
  }

  @Test
  void shortMessagesAloneStayExact() {
    MgenProgram program = mgen -> mgen.alltoall(24_700 / 8);
    String torus =
        "topology.kind=torus topology.shape=4x4 router.virtual-channels=2 router.input-buffer=300";
    assertThat(Scenario.finishNanos(Scenario.on(torus).approximate().finish(program)))
        .isEqualTo(Scenario.finishNanos(Scenario.on(torus).finish(program)));
  }
}
