package nsim.tests.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import nsim.tests.benchmark.Table.Target;

/** The parts that vary the machine's size and kind. */
final class Scale {
  private static final String NOT_A_TORUS = " --set topology.shape= --set topology.kind=";

  private record Network(String name, String settings) {
    Network routed(String routing, int channels) {
      return new Network(
          name + ", `" + routing + "`",
          settings
              + " --set routing.algorithm="
              + routing
              + " --set router.virtual-channels="
              + channels);
    }
  }

  private Scale() {}

  static Table growth(Trials trials) throws IOException, InterruptedException {
    Table table =
        new Table(
            "Growth",
            "Bruck all-to-all, 4 B a pair, with the default threads.",
            "Shape",
            "Nodes",
            "Packet hops",
            "Threads",
            "Seconds",
            "ns a packet hop",
            "Peak MB");
    for (String shape :
        trials.size(
            List.of("16x16x8", "16x16x16", "32x16x16", "32x32x16", "32x32x32"),
            List.of("8x4x4", "8x8x4"))) {
      Bruck bruck = new Bruck(shape, 4);
      Measurement run = trials.median(trials.nsim(bruck.command()));
      bruck.requirePackets("nsim", run);
      table.row(
          shape,
          bruck.ranks(),
          bruck.packetHops(),
          (long) run.field("threads"),
          run.seconds(),
          nanosAHop(run),
          run.peakBytes() / 1e6);
    }
    return table;
  }

  static Table million(Trials trials) throws IOException, InterruptedException {
    Table table =
        new Table(
            "A million nodes, and Fugaku",
            "A rank on every node, with the default threads and `-Xmx4g`.",
            "Work",
            "Ranks",
            "Messages",
            "Seconds",
            "Peak MB",
            "Target");
    String torus = " --set topology.shape=" + trials.size("128x128x64", "8x8x4");
    String fugaku =
        "run sample-configs/fugaku.yaml " + trials.size("", "--set topology.shape=4x2x4 ");
    int nodes = trials.size(158_976, 384);
    inSmallHeap(
        trials,
        table,
        "torus, 8 B allreduce",
        trials.size(1 << 20, 256),
        Trials.TORUS + "allreduce bytes=8B" + torus);
    inSmallHeap(trials, table, "Fugaku, 1 KiB halo exchange", nodes, fugaku + "halo bytes=1KiB");
    inSmallHeap(trials, table, "Fugaku, 8 B allreduce", nodes, fugaku + "allreduce bytes=8B");
    return table;
  }

  private static void inSmallHeap(
      Trials trials, Table table, String work, int ranks, String command)
      throws IOException, InterruptedException {
    String target = "finishes in a 4 GiB heap";
    try {
      Measurement run = trials.median(trials.nsim("-Xmx4g", command));
      SameWork.require("nsim", run, "ranks", ranks);
      table.row(
          work,
          ranks,
          (long) run.field("messages"),
          run.seconds(),
          run.peakBytes() / 1e6,
          new Target(target, true));
    } catch (IOException failure) {
      // nsim either runs out, or refuses a run that it estimates will.
      if (!String.valueOf(failure.getMessage()).matches("(?s).*nsim: [^\\n]* of memory.*")) {
        throw failure;
      }
      table.row(work, ranks, "", "out of memory", "", new Target(target, false));
    }
  }

  static Table topologies(Trials trials) throws IOException, InterruptedException {
    int bytes = trials.size(16, 4);
    List<Network> networks = networks(trials);
    List<Measurement> runs =
        trials.sideBySide(
            networks.stream()
                .map(
                    network ->
                        trials.nsim(
                            Trials.TORUS
                                + "alltoall algorithm=bruck bytes="
                                + bytes
                                + "B --threads 1"
                                + network.settings()))
                .toList());
    Table table =
        new Table(
            "Topologies and routings",
            "Bruck all-to-all, "
                + bytes
                + " B a pair, on one thread, with the links and routers of `paper-torus.yaml`.\n"
                + "A hop is a cable between routers, so a packet with few hops spreads the cost of"
                + " its two ends over few.",
            "Network",
            "Nodes",
            "Hops a packet",
            "Seconds",
            "Peak MB",
            "ns a packet hop",
            "Times the torus's",
            "Target");
    for (int index = 0; index < runs.size(); index++) {
      Measurement run = runs.get(index);
      long nodes = (long) run.field("nodes");
      SameWork.require(
          networks.get(index).name(),
          run,
          "payload_bytes",
          (double) (nodes * bytes * blocks(nodes)));
      double ratio = nanosAHop(run) / nanosAHop(runs.getFirst());
      table.row(
          networks.get(index).name(),
          nodes,
          run.field("packet_hops") / run.field("packets"),
          run.seconds(),
          run.peakBytes() / 1e6,
          nanosAHop(run),
          index == 0 ? "" : ratio,
          index == 0 ? "" : Target.atMost(ratio, 2));
    }
    return table;
  }

  /** A rank sends the block for the rank so far ahead once for each bit set in that distance. */
  private static long blocks(long ranks) {
    return LongStream.range(0, ranks).map(Long::bitCount).sum();
  }

  private static List<Network> networks(Trials trials) {
    Network torus =
        new Network("torus", " --set topology.shape=" + trials.size("16x16x16", "4x4x4"));
    Network tofu =
        new Network(
            "Tofu",
            " --set topology.kind=tofu --set topology.shape=" + trials.size("7x7x7", "2x2x2"));
    Network tree =
        new Network(
            "fat tree",
            NOT_A_TORUS
                + "fat-tree --set topology.radix=36 --set topology.nodes="
                + trials.size(4096, 64));
    Network dragonfly =
        new Network(
            "dragonfly",
            NOT_A_TORUS
                + "dragonfly --set topology.nodes-per-router=4 --set topology.routers-per-group=16"
                + " --set topology.global-links-per-router=4 --set topology.groups="
                + trials.size(64, 3));
    return List.of(
        torus.routed("dimension-order", 2),
        torus.routed("adaptive", 3),
        tofu.routed("dimension-order", 2),
        tree.routed("up-straight", 2),
        tree.routed("adaptive", 2),
        dragonfly.routed("minimal", 2),
        dragonfly.routed("ugal", 3));
  }

  private static double nanosAHop(Measurement run) {
    return 1e9 * run.seconds() / run.field("packet_hops");
  }
}
