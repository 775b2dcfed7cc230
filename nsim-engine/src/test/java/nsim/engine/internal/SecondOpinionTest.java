package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsim.engine.internal.Scenario.Flow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random contended traffic arrives when a plain, ticking simulator says that it does. */
class SecondOpinionTest {
  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheTickingRing(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int mtu = random.nextInt(2, 12);
    int header = random.nextInt(3);
    int packet = mtu + header;
    TickingRing.Design design =
        new TickingRing.Design(
            random.nextInt(2, 10),
            random.nextInt(1, 9),
            random.nextInt(6),
            random.nextInt(6),
            mtu,
            header,
            random.nextInt(packet, 8 * packet),
            random.nextBoolean() ? 0 : random.nextInt(packet, 3 * packet),
            1 << random.nextInt(3),
            1 << random.nextInt(3),
            1 << random.nextInt(3),
            random.nextBoolean());
    Flow[] flows = new Flow[random.nextInt(5, 60)];
    for (int index = 0; index < flows.length; index++) {
      int source = random.nextInt(design.nodes());
      // All are handed over before any can arrive, so that every rank is free to see its arrivals.
      flows[index] =
          new Flow(
              source,
              (source + random.nextInt(1, design.nodes())) % design.nodes(),
              random.nextInt(1, 10 * mtu),
              source % 3);
    }
    Scenario scenario =
        Scenario.on(
            "topology.kind=torus topology.shape=%d router.virtual-channels=2 link.latency=%dns"
                + " router.routing-time=%dns router.credit-latency=%dns packet.mtu=%d"
                + " packet.header=%d router.input-buffer=%d router.output-buffer=%d"
                + " link.bandwidth=%dMB/s router.bandwidth=%dMB/s node.nic-bandwidth=%dMB/s"
                + " router.arbitration=%s",
            design.nodes(),
            design.latency(),
            design.pipeline(),
            design.creditLatency(),
            mtu,
            header,
            design.inputBuffer(),
            design.outputBuffer(),
            1000 / design.linkPace(),
            1000 / design.routerPace(),
            1000 / design.nicPace(),
            design.roundRobin() ? "round-robin" : "oldest-first");
    assertThat(scenario.arrivals(flows)).isEqualTo(new TickingRing(design).arrivals(flows));
  }

  static IntStream seeds() {
    return IntStream.range(0, 200);
  }
}
