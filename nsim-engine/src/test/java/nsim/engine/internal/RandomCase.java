package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsim.engine.internal.job.Job;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.mgen.Mgen;
import nsim.mgen.Request;

/** A seeded machine and program that lean on ties: wildcards, polls, empty packets, equal times. */
final class RandomCase {
  private final long seed;
  private final String machine;
  private final long until;
  private final boolean deadlocks;

  /** Whether some messages are long, and move in bundles. */
  private final boolean approximate;

  RandomCase(long seed, boolean approximate) {
    this.seed = seed;
    this.approximate = approximate;
    SplittableRandom random = new SplittableRandom(seed);
    String plain =
        String.join(
            " ",
            network(random),
            "router.input-buffer=" + pick(random, "110", "250", "2000"),
            "router.output-buffer=" + pick(random, "0", "0", "110", "300"),
            "router.bandwidth=" + pick(random, "1GB/s", "4GB/s", "700MB/s"),
            "router.arbitration=" + pick(random, "oldest-first", "round-robin"),
            pick(
                random,
                "link.latency=10ns",
                "link.latency=0",
                "router.routing-time=0",
                "router.credit-latency=0"),
            "packet.header=" + pick(random, "0", "0", "10"),
            "node.nics=" + pick(random, "1", "1", "3"),
            "node.ranks-per-node=" + pick(random, "1", "1", "2", "3"),
            "node.send-queue=" + pick(random, "1", "1024"),
            "mpi.overhead=" + pick(random, "0", "15ns"),
            "mpi.zero-copy=" + pick(random, "true", "false"),
            "mpi.eager-limit=" + pick(random, "none", "150"));
    until =
        random.nextInt(4) == 0 ? 1000 * random.nextLong(approximate ? 100_000 : 2500) : Time.NEVER;
    deadlocks = random.nextInt(6) == 0;
    machine =
        plain
            + (seed % 3 == 0 ? "" : realParts(random, plain))
            + (seed % 5 == 4 ? failure(random, plain) : "");
  }

  /**
   * A routing that fits every topology, or the network's own adaptive one, and a dead cable where
   * one is spare.
   */
  private static String failure(SplittableRandom random, String plain) {
    String keys = " router.virtual-channels=";
    if (!plain.matches(".*=(adaptive|ugal) .*")) {
      keys +=
          " routing.ties= routing.via= routing.algorithm="
              + pick(random, "shortest-path", "ecmp", "shortest-adaptive", "up-down");
    }
    if (plain.matches(".*(mesh topology.shape=7|=1x1x4|fat-tree).*")) return keys;
    return keys + " failures.links=0:0";
  }

  /** Link classes, and for one case in three rails or planes. Later keys replace earlier ones. */
  private String realParts(SplittableRandom random, String plain) {
    boolean tree = plain.contains("fat-tree");
    boolean dragonfly = plain.contains("dragonfly");
    String some = tree ? "level-1" : dragonfly ? "global" : plain.contains("tofu") ? "b" : "x";
    List<String> keys = new ArrayList<>();
    keys.add("link.%s.latency=%s".formatted(some, pick(random, "3ns", "40ns")));
    keys.add("link.%s.bandwidth=%s".formatted(some, pick(random, "", "400MB/s", "2GB/s")));
    keys.add("link.%s.input-buffer=%s".formatted(some, pick(random, "", "auto", "120")));
    keys.add("link.node.bandwidth=" + pick(random, "", "500MB/s", "3GB/s"));
    keys.add("link.node.latency=" + pick(random, "2ns", "25ns"));
    keys.add("mpi.nic-selection=" + pick(random, "round-robin", "by-rank", "own", "own"));
    if (random.nextBoolean()) keys.add("router.bandwidth=");
    if (seed % 3 == 2) {
      keys.add("node.nics=4 mpi.stripes=" + pick(random, "1", "1", "2"));
      if (tree) {
        keys.add(
            pick(
                random,
                "topology.rails=4",
                "topology.rails=2",
                "topology.rails=4 topology.planes=2",
                "topology.rails=1 topology.planes=2",
                "topology.planes=2"));
      } else if (plain.matches(".*((routers|leaves)-per-group=2|hyperx).*")) {
        keys.add("topology.rails=2");
      } else {
        keys.add("topology.planes=" + pick(random, "2", "4"));
      }
    }
    return " " + String.join(" ", keys);
  }

  /** The seeds take the routings in turn, so that a few dozen cover them all. */
  private String network(SplittableRandom random) {
    String grid =
        pick(random, "topology.kind=torus", "topology.kind=mesh")
            + (" topology.shape=" + pick(random, "7", "2x3", "4x4", "5x1x2", "3x3x2"))
            + (" routing.ties=" + pick(random, "plus", "alternate", "random"));
    String tofu = "topology.kind=tofu topology.shape=" + pick(random, "2x1x1", "1x1x4");
    String tree =
        pick(
            random,
            Networks.fatTree(4, 13, 1),
            Networks.fatTree(6, 17, 1),
            Networks.fatTree(6, 14, 2));
    String dragonfly = pick(random, Networks.dragonfly(2, 2, 1, 3), Networks.dragonfly(1, 3, 2, 4));
    List<String> networks =
        List.of(
            routed(random, grid, "dimension-order", 2),
            routed(random, grid, "dimension-order", 2),
            routed(random, grid, "dimension-order", 2),
            routed(random, grid, "adaptive", 3),
            routed(random, grid, "adaptive", 3),
            routed(random, tofu, "dimension-order", 2),
            routed(random, tofu + " routing.via=" + pick(random, "fixed", "random"), "extended", 2),
            routed(random, tree, "up-straight", 1),
            routed(random, tree, "down-straight", 1),
            routed(random, tree, "random", 1),
            routed(random, tree, "adaptive", 1),
            routed(random, dragonfly, "minimal", 2),
            routed(random, dragonfly, "valiant", 3),
            routed(random, dragonfly, "ugal", 3),
            routed(
                random,
                Networks.dragonflyPlus(2, 2, 2, 1, 3),
                pick(random, "minimal", "adaptive"),
                2),
            routed(random, Networks.hyperX("4x3", 1), pick(random, "minimal", "adaptive"), 2));
    return networks.get(Math.floorMod(seed, networks.size()));
  }

  private static String routed(
      SplittableRandom random, String topology, String algorithm, int leastChannels) {
    int channels = leastChannels + Math.max(0, random.nextInt(-1, 3));
    return topology + " routing.algorithm=" + algorithm + " router.virtual-channels=" + channels;
  }

  private static String pick(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  Scenario scenario(String changes) {
    return Scenario.on(machine + " " + changes);
  }

  /** Everything that result files are written from. */
  String outcome(Engine engine, Parallelism parallelism) {
    RunResult result =
        (approximate ? scenario("").approximate() : scenario(""))
            .engine(engine, parallelism)
            .untilPicos(until)
            .run(this::exchange);
    assertThat(result.job().failure()).isEmpty();
    if (until == Time.NEVER) {
      assertThat(result.outcome()).isEqualTo(deadlocks ? Outcome.DEADLOCK : Outcome.FINISHED);
    }
    Job job = result.job();
    return Stream.of(
            Stream.of(
                result.outcome(),
                result.end(),
                job.messages().sent(),
                job.messages().payloadBytes()),
            Stream.of(job.messages().latencies(), job.packetLatencies())
                .map(
                    times ->
                        List.of(times.count(), times.mean(), times.percentile(90), times.most())),
            job.ranks().times(result.end()),
            job.ranks().records(),
            job.ranks().unreceived(),
            Scenario.links(result).stream(),
            result.outcome() == Outcome.DEADLOCK
                ? job.ranks().blocked().map(rank -> rank.awaited() + rank.since())
                : Stream.empty())
        .flatMap(lines -> lines)
        .map(String::valueOf)
        .collect(Collectors.joining("\n"));
  }

  /** In each round every rank sends to a few shifted places, and takes what comes in any order. */
  private void exchange(Mgen mgen) {
    SplittableRandom common = new SplittableRandom(seed);
    SplittableRandom own = new SplittableRandom(1000 * seed + mgen.rank());
    for (int round = 0; round < 4; round++) {
      List<Request> sends = new ArrayList<>();
      int messages = common.nextInt(1, 4);
      for (int message = 0; message < messages; message++) {
        long bytes = own.nextBoolean() ? 100L * own.nextInt(4) : own.nextInt(600);
        if (approximate && round == 0 && message == 0 && mgen.rank() < 8) {
          bytes += own.nextBoolean() ? 25_000 : 100_000;
        }
        sends.add(
            mgen.isend((mgen.rank() + common.nextInt(mgen.size())) % mgen.size(), bytes, round));
      }
      for (int message = 0; message < messages; message++) {
        Request receive = mgen.irecv(Mgen.ANY_SOURCE, round);
        for (int polls = own.nextInt(3); polls > 0 && !receive.test(); polls--) {
          mgen.computeNanos(5L * own.nextInt(4));
        }
        mgen.record("from", receive.await().source());
      }
      mgen.awaitAll(sends);
    }
    if (deadlocks && mgen.rank() % 2 == 0) mgen.recv(Mgen.ANY_SOURCE, 99);
  }

  @Override
  public String toString() {
    return "seed " + seed + ": " + machine;
  }
}
