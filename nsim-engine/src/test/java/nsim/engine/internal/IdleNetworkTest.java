package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.Scenario.Flow;
import nsim.mgen.internal.text.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One message on an idle network takes exactly the model's closed form. */
class IdleNetworkTest {
  @ParameterizedTest
  @MethodSource("seeds")
  void oneMessageTakesTheClosedForm(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int axes = 1 + seed % 8;
    int[] sides = random.ints(axes, 1, axes <= 3 ? 8 : 4).toArray();
    sides[random.nextInt(axes)]++;
    Boolean[] wraps = Stream.generate(random::nextBoolean).limit(axes).toArray(Boolean[]::new);
    long[] megabytesASecond = random.longs(5, 300, 40_000).toArray();
    long latency = random.nextLong(seed % 5 == 0 ? 1 : 200_000);
    long pipeline = random.nextLong(1, 150_000);
    long overhead = random.nextLong(300_000);
    long mtu = random.nextLong(1, 2000);
    long header = random.nextBoolean() ? 0 : random.nextLong(64);
    long bytes =
        random.nextBoolean()
            ? random.nextLong(20 * mtu)
            : Math.max(0, mtu * random.nextInt(3) + random.nextInt(-1, 2));
    int nodes = Arrays.stream(sides).reduce(1, (left, right) -> left * right);
    int source = random.nextInt(nodes);
    int destination = (source + random.nextInt(1, nodes)) % nodes;

    Scenario scenario =
        Scenario.on(
            "topology.shape=%s topology.wrap=%s link.bandwidth=%dMB/s router.bandwidth=%dMB/s"
                + " node.nic-bandwidth=%dMB/s node.dma-bandwidth=%dMB/s"
                + " node.memory-bandwidth=%dMB/s link.latency=%dps router.routing-time=%dps"
                + " mpi.overhead=%dps packet.mtu=%d packet.header=%d router.output-buffer=%s"
                + " router.input-buffer=1MB router.virtual-channels=%d mpi.zero-copy=false",
            Values.formatShape(sides),
            Arrays.toString(wraps).replace(" ", ""),
            megabytesASecond[0],
            megabytesASecond[1],
            megabytesASecond[2],
            megabytesASecond[3],
            megabytesASecond[4],
            latency,
            pipeline,
            overhead,
            mtu,
            header,
            random.nextBoolean() ? "0" : "1MB",
            random.nextInt(2, 5));

    long slowest = Arrays.stream(megabytesASecond, 0, 4).min().orElseThrow();
    long wire = bytes / mtu * picos(mtu + header, slowest);
    if (bytes == 0 || bytes % mtu != 0) wire += picos(bytes % mtu + header, slowest);
    int hops = hops(sides, wraps, source, destination);
    long expected =
        overhead
            + picos(bytes, megabytesASecond[4])
            + (hops + 2) * latency
            + (hops + 1) * pipeline
            + wire;
    assertThat(scenario.arrivals(new Flow(source, destination, bytes, 0)))
        .containsExactly(expected / 1000.0);
  }

  static IntStream seeds() {
    return IntStream.range(0, 300);
  }

  private static long picos(long bytes, long megabytesASecond) {
    return Math.ceilDiv(bytes * 1_000_000, megabytesASecond);
  }

  private static int hops(int[] sides, Boolean[] wraps, int source, int destination) {
    int hops = 0;
    for (int axis = 0; axis < sides.length; axis++) {
      int apart = Math.abs(source % sides[axis] - destination % sides[axis]);
      hops += wraps[axis] ? Math.min(apart, sides[axis] - apart) : apart;
      source /= sides[axis];
      destination /= sides[axis];
    }
    return hops;
  }

  @Test
  void aMessageWithinANodeTakesTheCopyAndTheLocalLatency() {
    Scenario scenario =
        Scenario.on(
            "topology.shape=1 node.ranks-per-node=2 node.local-latency=7ns mpi.zero-copy=false"
                + " mpi.overhead=3ns");
    assertThat(scenario.arrivals(new Flow(0, 1, 1000, 0))).containsExactly(3 + 100 + 7.0);
    assertThat(scenario.arrivals(new Flow(1, 1, 1000, 0))).containsExactly(3 + 100 + 7.0);
  }

  @Test
  void sizesBeyondThirtyTwoBitsAreExact() {
    long bytes = (1L << 32) + 1;
    assertThat(Scenario.on("packet.mtu=1MiB").arrivals(new Flow(0, 1, bytes, 0)))
        .containsExactly(40.0 + bytes);
  }
}
