package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import nsim.benchmarks.speed.FigureTable.Target;

/** The part that times a packet hop on each kind of network. */
final class Topologies {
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

  private Topologies() {}

  static FigureTable hopTimes(Trials trials) throws IOException, InterruptedException {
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
    FigureTable table =
        new FigureTable(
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
      double ratio = run.nanosAHop() / runs.getFirst().nanosAHop();
      table.row(
          networks.get(index).name(),
          nodes,
          run.field("packet_hops") / run.field("packets"),
          run.seconds(),
          run.peakBytes() / 1e6,
          run.nanosAHop(),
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
}
