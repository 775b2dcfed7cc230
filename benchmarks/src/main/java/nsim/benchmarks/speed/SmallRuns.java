package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import nsim.benchmarks.speed.FigureTable.Target;

/** The parts on runs so short or sparse that fixed costs decide their time. */
final class SmallRuns {
  private static final String FAR_PING_PONG = "ping-pong peer=2184 iterations=100000";

  /** The least that a JVM can be started for. */
  static final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
  }

  private SmallRuns() {}

  static FigureTable startUp(Trials trials) throws IOException, InterruptedException {
    List<Measurement> runs =
        trials.sideBySide(
            List.of(trials.java(Empty.class, List.of()), trials.nsim(Trials.TORUS + "ping-pong")));
    Measurement bare = runs.getFirst();
    Measurement ours = runs.getLast();
    SameWork.require("nsim", ours, "messages", 2);
    double ratio = ours.seconds() / bare.seconds();
    FigureTable table =
        new FigureTable(
            "A trivial run",
            "One round trip on 512 nodes through `./nsim`, once it is built, with its result"
                + " files.",
            "Program",
            "Seconds",
            "Peak MB",
            "Times a bare start",
            "Target");
    table.row("`java` with an empty `main`", bare.seconds(), bare.peakBytes() / 1e6);
    table.row("nsim", ours.seconds(), ours.peakBytes() / 1e6, ratio, Target.atMost(ratio, 12));
    return table;
  }

  static FigureTable threads(Trials trials) throws IOException, InterruptedException {
    FigureTable table =
        new FigureTable(
            "The default thread count",
            "Small and sparse runs, with no `--threads` and with `--threads 1`. In the last, Java"
                + " is told that\n"
                + "the host has 32 cores.",
            "Program",
            "Shape",
            "Default threads",
            "Seconds",
            "Seconds on one",
            "Ratio",
            "Target");
    threads(trials, table, "ping-pong", "8x8x8");
    threads(trials, table, "alltoall algorithm=bruck bytes=4B", "8x8x4");
    if (trials.smoke()) return table;
    threads(trials, table, "allreduce", "16x16x16");
    threads(trials, table, "halo iterations=20", "8x8x8");
    threads(trials, table, FAR_PING_PONG, "16x16x16");
    threads(trials, table, "incast bytes=256KiB", "8x8x8");
    threads(trials, table, "master-worker tasks=20000", "8x8x8");
    threads(trials, table, "wavefront sweeps=2", "16x16x16");
    threads(trials, table, FAR_PING_PONG, "16x16x16", "-XX:ActiveProcessorCount=32");
    return table;
  }

  private static void threads(Trials trials, FigureTable table, String program, String shape)
      throws IOException, InterruptedException {
    threads(trials, table, program, shape, "");
  }

  private static void threads(
      Trials trials, FigureTable table, String program, String shape, String javaOptions)
      throws IOException, InterruptedException {
    String command = Trials.TORUS + program + " --set topology.shape=" + shape;
    List<Measurement> runs =
        trials.sideBySide(
            List.of(
                trials.nsim(javaOptions, command),
                trials.nsim(javaOptions, command + " --threads 1")));
    Measurement usual = runs.getFirst();
    Measurement one = runs.getLast();
    for (String field : List.of("packet_hops", "simulated_time_ns")) {
      SameWork.require("the default threads", usual, field, one.field(field));
    }
    double ratio = usual.seconds() / one.seconds();
    table.row(
        "`" + program + "`",
        shape,
        (long) usual.field("threads"),
        usual.seconds(),
        one.seconds(),
        ratio,
        Target.atMost(ratio, 1.1));
  }
}
