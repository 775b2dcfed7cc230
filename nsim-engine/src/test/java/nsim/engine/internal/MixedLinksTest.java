package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.Scenario.Flow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Links of different rates and latencies, on an idle network. */
class MixedLinksTest {
  /** A topology, the classes that it has, and those that a message from node 0 crosses. */
  private record Way(String keys, List<String> classes, int destination, List<String> crossed) {}

  private static Way way(SplittableRandom random) {
    int x = random.nextInt(4);
    int y = random.nextInt(x == 0 ? 1 : 0, 3);
    List<String> axes = new ArrayList<>(Collections.nCopies(x, "x"));
    axes.addAll(Collections.nCopies(y, "y"));
    String tree = Networks.fatTree(4, 16, 1);
    List<String> levels = List.of("level-1", "level-2");
    List<String> overTheTop = List.of("level-1", "level-2", "level-2", "level-1");
    String dragonfly = Networks.dragonfly(1, 2, 1, 3);
    List<String> groups = List.of("local", "global");
    List<Way> ways =
        List.of(
            new Way("topology.shape=4x3", List.of("x", "y"), x + 4 * y, axes),
            new Way(
                "topology.shape=4x3 node.nics=2 topology.planes=2",
                List.of("x", "y"),
                x + 4 * y,
                axes),
            new Way(tree, levels, 1, List.of()),
            new Way(tree, levels, 2, List.of("level-1", "level-1")),
            new Way(tree, levels, 15, overTheTop),
            new Way(
                Networks.fatTree(4, 8, 1) + " node.nics=2 topology.rails=2", levels, 7, overTheTop),
            // Router 0 has the cable to group 1, which lands on that group's second router.
            new Way(dragonfly, groups, 3, List.of("global")),
            new Way(dragonfly, groups, 2, List.of("global", "local")),
            new Way(dragonfly, groups, 5, List.of("local", "global", "local")));
    return ways.get(random.nextInt(ways.size()));
  }

  static IntStream seeds() {
    return IntStream.range(0, 400);
  }

  /** With buffers of auto, so this also shows that those cover the credit round trip. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aMessageTakesItsCablesItsPipelinesAndItsBytesAtTheLeastRate(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Way way = way(random);
    long pipeline = random.nextLong(1, 150_000);
    long mtu = random.nextLong(64, 2000);
    long header = random.nextBoolean() ? 0 : random.nextLong(64);
    long bytes = random.nextBoolean() ? random.nextLong(300 * mtu) : mtu * random.nextInt(3);
    StringBuilder keys = new StringBuilder(way.keys());
    keys.append(
        " router.virtual-channels= router.input-buffer=auto router.routing-time=%dps packet.mtu=%d packet.header=%d router.output-buffer=%s"
            .formatted(pipeline, mtu, header, random.nextBoolean() ? "0" : "1MB"));

    List<String> cables = new ArrayList<>(List.of("node", "node"));
    cables.addAll(way.crossed());
    long expected = (cables.size() - 1) * pipeline;
    long leastRate = Long.MAX_VALUE;
    for (String name : Stream.concat(way.classes().stream(), Stream.of("node")).toList()) {
      long megabytes = random.nextLong(300, 40_000);
      long latency = random.nextLong(1, 400_000);
      keys.append(
          " link.%s.bandwidth=%dMB/s link.%s.latency=%dps"
              .formatted(name, megabytes, name, latency));
      expected += Collections.frequency(cables, name) * latency;
      if (cables.contains(name)) leastRate = Math.min(leastRate, megabytes);
    }
    for (String key : List.of("router.bandwidth", "node.nic-bandwidth")) {
      if (random.nextInt(4) > 0) continue;
      long megabytes = random.nextLong(300, 40_000);
      keys.append(" %s=%dMB/s".formatted(key, megabytes));
      leastRate = Math.min(leastRate, megabytes);
    }
    expected += bytes / mtu * Math.ceilDiv((mtu + header) * 1_000_000, leastRate);
    if (bytes == 0 || bytes % mtu != 0) {
      expected += Math.ceilDiv((bytes % mtu + header) * 1_000_000, leastRate);
    }

    assertThat(Scenario.on(keys.toString()).arrivals(new Flow(0, way.destination(), bytes, 0)))
        .as("%s", keys)
        .containsExactly(expected / 1000.0);
  }

  /**
   * The long cable's buffer holds one packet, so each of ten waits for the credit of the last: 100
   * ns on the wire, and 205 each way.
   */
  @Test
  void aClassHasABufferOfItsOwn() {
    Scenario line = Scenario.on("topology.shape=2 link.x.latency=200ns link.x.input-buffer=100");
    assertThat(line.arrivals(new Flow(0, 1, 1000, 0)))
        .containsExactly(15 + 9 * 510 + 205 + 100 + 10.0);
  }
}
