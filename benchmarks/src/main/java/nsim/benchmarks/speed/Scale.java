package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import nsim.benchmarks.speed.FigureTable.Target;

/** The parts that vary the machine's size. */
final class Scale {
  private Scale() {}

  static FigureTable growth(Trials trials) throws IOException, InterruptedException {
    FigureTable table =
        new FigureTable(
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
          run.nanosAHop(),
          run.peakBytes() / 1e6);
    }
    return table;
  }

  static FigureTable million(Trials trials) throws IOException, InterruptedException {
    FigureTable table =
        new FigureTable(
            "A million nodes, and Fugaku",
            "A rank on every node, with the default threads, and the heap of the target.",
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
    for (int gibibytes : new int[] {4, 3}) {
      inHeap(
          trials,
          table,
          gibibytes,
          "torus, 8 B allreduce",
          trials.size(1 << 20, 256),
          Trials.TORUS + "allreduce bytes=8B" + torus);
    }
    inHeap(trials, table, 4, "Fugaku, 1 KiB halo exchange", nodes, fugaku + "halo bytes=1KiB");
    inHeap(trials, table, 4, "Fugaku, 8 B allreduce", nodes, fugaku + "allreduce bytes=8B");
    return table;
  }

  private static void inHeap(
      Trials trials, FigureTable table, int gibibytes, String work, int ranks, String command)
      throws IOException, InterruptedException {
    String target = "finishes in a " + gibibytes + " GiB heap";
    try {
      Measurement run = trials.median(trials.nsim("-Xmx" + gibibytes + "g", command));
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
}
