package nsim.benchmarks.validation;

import static nsim.benchmarks.validation.ValidationPage.number;
import static nsim.benchmarks.validation.ValidationPage.percent;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import nsim.benchmarks.page.PageContent.Table;

/** Compares {@code --approximate} with exact runs of contended cases. */
final class Approximation {
  private static final double MEAN_ERROR = 0.03;
  private static final double WORST_ERROR = 0.08;
  private static final int FEWER_EVENTS = 20;

  /** The design was chosen on seeds 1 and 2. */
  private static final int[] SEEDS = {3, 4};

  private static final String RING = "random-ring rings=1 bytes=";
  private static final String BRUCK = "alltoall algorithm=bruck bytes=";
  private static final String PAIRWISE = "alltoall algorithm=pairwise bytes=";
  private static final String HALO = "halo --placement random bytes=";
  private static final String MIXED = MixedSizes.class.getName() + " long=";

  /** A sample machine, with some keys changed. */
  private record Network(String name, String file, String changes) {
    Network routed(String routing) {
      return new Network(
          name + ", `" + routing + "`", file, changes + " --set routing.algorithm=" + routing);
    }
  }

  /** The messages that a case has, which decide the targets that it counts towards. */
  private enum Sizes {
    LONG,
    MIXED,
    NCCL
  }

  private record Case(Network network, String work, String arguments, Sizes sizes) {}

  /** What one run found. */
  private record Run(
      double time, double events, double oddRanks, boolean warned, List<String> counts) {}

  private final Bench bench;

  private Approximation(Bench bench) {
    this.bench = bench;
  }

  private static List<Case> cases() {
    Network torus = new Network("torus", "paper-torus.yaml", " --set topology.shape=8x4x4");
    Network mesh =
        new Network(
            "mesh", "paper-torus.yaml", " --set topology.kind=mesh --set topology.shape=8x8");
    Network tofu =
        new Network(
            "Tofu", "fugaku.yaml", " --set topology.shape=2x2x2 --set node.ranks-per-node=1");
    Network tree = new Network("fat tree", "paper-fat-tree.yaml", "");
    Network rails = new Network("rails", "dgx-h100-superpod.yaml", " --set topology.nodes=64");
    Network dragonfly = new Network("dragonfly", "dragonfly.yaml", " --set topology.groups=5");
    Network plus = new Network("dragonfly+", "dragonfly-plus.yaml", " --set topology.groups=4");
    Network hyperX = new Network("HyperX", "hyperx.yaml", " --set topology.shape=4x4");
    return List.of(
        new Case(torus, "random ring", RING + "256KiB", Sizes.LONG),
        new Case(torus, "Bruck", BRUCK + "4KiB", Sizes.LONG),
        new Case(torus, "incast", "incast bytes=1MiB", Sizes.LONG),
        new Case(
            torus.routed("adaptive"),
            "random ring",
            RING + "256KiB --set router.virtual-channels=3",
            Sizes.LONG),
        new Case(mesh, "shuffled halo", HALO + "512KiB", Sizes.LONG),
        new Case(tofu, "shuffled halo", HALO + "2MiB", Sizes.LONG),
        new Case(tree, "random ring", RING + "2MiB", Sizes.LONG),
        new Case(tree.routed("random"), "random ring", RING + "2MiB", Sizes.LONG),
        new Case(tree.routed("adaptive"), "random ring", RING + "2MiB", Sizes.LONG),
        new Case(
            tree.routed("adaptive"),
            "pairwise",
            PAIRWISE + "2MiB --placement random --set topology.nodes=32 --set topology.radix=8",
            Sizes.LONG),
        new Case(rails, "shuffled halo", HALO + "4MiB --ranks 256", Sizes.LONG),
        new Case(rails.routed("adaptive"), "shuffled halo", HALO + "4MiB --ranks 256", Sizes.LONG),
        new Case(dragonfly, "halo", "halo bytes=256KiB", Sizes.LONG),
        new Case(dragonfly.routed("valiant"), "random ring", RING + "256KiB", Sizes.LONG),
        new Case(dragonfly.routed("ugal"), "Bruck", BRUCK + "4KiB", Sizes.LONG),
        new Case(plus.routed("adaptive"), "random ring", RING + "256KiB", Sizes.LONG),
        new Case(hyperX, "random ring", RING + "256KiB", Sizes.LONG),
        new Case(hyperX.routed("adaptive"), "Bruck", BRUCK + "8KiB", Sizes.LONG),
        new Case(torus, "4 MiB beside 8 B", MIXED + "4MiB short=8B rounds=500", Sizes.MIXED),
        new Case(torus, "4 MiB beside 16 KiB", MIXED + "4MiB short=16KiB rounds=100", Sizes.MIXED),
        new Case(torus, "4 MiB beside 256 KiB", MIXED + "4MiB short=256KiB rounds=8", Sizes.MIXED),
        new Case(tree, "16 MiB beside 1 MiB", MIXED + "16MiB short=1MiB rounds=8", Sizes.MIXED),
        new Case(
            dragonfly.routed("ugal"),
            "2 MiB beside 1 KiB",
            MIXED + "2MiB short=1KiB rounds=100",
            Sizes.MIXED),
        new Case(
            rails,
            "NCCL's tree",
            "allreduce bytes=256MiB algorithm=nccl-tree --ranks 64",
            Sizes.NCCL),
        new Case(
            rails,
            "NCCL's alltoall, shuffled",
            "alltoall bytes=4MiB --ranks 64 --placement random --set nccl.pxn=false",
            Sizes.NCCL),
        new Case(
            rails,
            "`llm-training`",
            "llm-training model=llama3-70b layers=4 pp=2 global-batch=16 --ranks 64",
            Sizes.NCCL));
  }

  static void write(Bench bench, ValidationPage page) {
    new Approximation(bench).write(page);
  }

  private void write(ValidationPage page) {
    Table table =
        page.content.table(
            ValidationPage.APPROXIMATE,
            "Network",
            "Work",
            "Error",
            "Short messages",
            "Fewer events",
            "Skipping",
            "Warned");
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    DoubleSummaryStatistics unwarned = new DoubleSummaryStatistics();
    DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
    boolean sameCounts = true;
    for (Case each : cases()) {
      List<String> errors = new ArrayList<>();
      List<String> ofShort = new ArrayList<>();
      double gain = Double.MAX_VALUE;
      boolean warned = false;
      String skipping = "";
      for (int seed : SEEDS) {
        boolean listsMessages = seed == SEEDS[0] && each.sizes() != Sizes.NCCL;
        Run exact = run(each, seed, listsMessages ? " --messages" : "");
        if (listsMessages) skipping = number(gainOfSkipping(), 1);
        Run bundled = run(each, seed, " --approximate");
        double error = bundled.time() / exact.time() - 1;
        errors.add(signed(error));
        if (each.sizes() == Sizes.MIXED) {
          ofShort.add(signed(bundled.oddRanks() / exact.oddRanks() - 1));
        }
        gain = Math.min(gain, exact.events() / bundled.events());
        warned = bundled.warned();
        all.accept(Math.abs(error));
        if (!warned) unwarned.accept(Math.abs(error));
        sameCounts &= exact.counts().equals(bundled.counts());
      }
      if (each.sizes() == Sizes.LONG) gains.accept(gain);
      table.row(
          each.network().name(),
          each.work(),
          String.join(", ", errors),
          String.join(", ", ofShort),
          number(gain, 0),
          skipping,
          warned ? "yes" : "");
    }
    errorTarget(page, "`--approximate`, all %d runs".formatted(all.getCount()), all);
    errorTarget(
        page, "The %d of those that give no warning".formatted(unwarned.getCount()), unwarned);
    page.target(
        "At least 20 times fewer events with messages of 1,000 packets or more",
        "from %s to %s times".formatted(number(gains.getMin(), 0), number(gains.getMax(), 0)),
        gains.getMin() >= FEWER_EVENTS);
    page.target(
        "The same packets and bytes", sameCounts ? "in every run" : "not in every run", sameCounts);
  }

  private static void errorTarget(
      ValidationPage page, String runs, DoubleSummaryStatistics errors) {
    page.target(
        runs + ": within 3% on average, and 8% at worst",
        "mean %s, worst %s".formatted(percent(errors.getAverage()), percent(errors.getMax())),
        errors.getAverage() <= MEAN_ERROR && errors.getMax() <= WORST_ERROR);
  }

  private static String signed(double share) {
    return (share >= 0.0005 ? "+" : "") + percent(share);
  }

  private Run run(Case each, int seed, String options) {
    Bench.Row summary =
        bench.summary(
            each.network().file(),
            "%s%s --classpath %s --seed %d%s"
                .formatted(
                    each.arguments(),
                    each.network().changes(),
                    bench.root().resolve("benchmarks/target/classes"),
                    seed,
                    options));
    return new Run(
        summary.number("simulated_time_ns"),
        bench.latest("engine.csv").getFirst().number("events"),
        bench.latest("ranks.csv").stream()
            .filter(rank -> rank.number("rank") % 2 == 1)
            .mapToDouble(rank -> rank.number("finish_ns"))
            .sum(),
        bench.latestWarnings().stream().anyMatch(warning -> warning.contains("--approximate")),
        List.of(summary.text("packets"), summary.text("payload_bytes")));
  }

  /**
   * How many times shorter the latest run would be without its steady periods. A period ends when a
   * message starts or arrives, and two packet latencies pass before it can be seen to be steady.
   */
  private double gainOfSkipping() {
    double settling = 2 * bench.latest("summary.csv").getFirst().number("mean_packet_latency_ns");
    double[] changes =
        bench.latest("messages.csv").stream()
            .flatMapToDouble(
                row -> DoubleStream.of(row.number("send_ns"), row.number("arrival_ns")))
            .sorted()
            .toArray();
    double simulated = 0;
    for (int index = 1; index < changes.length; index++) {
      simulated += Math.min(settling, changes[index] - changes[index - 1]);
    }
    return (changes[changes.length - 1] - changes[0]) / simulated;
  }
}
