package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import nsim.benchmarks.speed.FigureTable.Target;

/** The parts on what threads gain where few routers have all the work. */
final class SwitchNetworks {
  private static final double LEAST_GAIN = 1.5;
  private static final String PAIRWISE = " alltoall algorithm=pairwise bytes=";

  private record Work(String name, String command) {}

  private SwitchNetworks() {}

  private static List<Work> works(Trials trials) {
    Work tree =
        new Work(
            "fat tree, 64 KiB",
            "run benchmarks/machines/fast-fat-tree.yaml"
                + PAIRWISE
                + trials.size("64KiB", "8B --ranks 64"));
    if (trials.smoke()) return List.of(tree);
    return List.of(
        tree,
        new Work("rails, 32 KiB", "run sample-configs/dgx-h100-superpod.yaml" + PAIRWISE + "32KiB"),
        new Work("dragonfly, 2 KiB", "run sample-configs/dragonfly.yaml" + PAIRWISE + "2KiB"));
  }

  static FigureTable threads(Trials trials) throws IOException, InterruptedException {
    FigureTable table =
        new FigureTable(
            "Threads on switch networks",
            "Pairwise all-to-all among about 1,024 ranks, with `--threads 1` and with the default"
                + " threads.",
            "Network",
            "Seconds on one",
            "Threads",
            "Seconds",
            "Waiting",
            "Times as fast",
            "Target");
    for (Work work : works(trials)) {
      List<Measurement> runs =
          trials.sideBySide(
              List.of(trials.nsim(work.command() + " --threads 1"), trials.nsim(work.command())));
      Measurement usual = runs.getLast();
      SameWork.require("the default threads", usual, "events", runs.getFirst().field("events"));
      double gain = runs.getFirst().seconds() / usual.seconds();
      table.row(
          work.name(),
          runs.getFirst().seconds(),
          (long) usual.field("threads"),
          usual.seconds(),
          usual.field("waiting_share"),
          gain,
          new Target("at least " + LEAST_GAIN, gain >= LEAST_GAIN));
    }
    return table;
  }

  static FigureTable criticalPath(Trials trials) throws IOException, InterruptedException {
    FigureTable table =
        new FigureTable(
            "An estimate for many cores",
            "This is counted, not timed: all events, over the sum of each window's busiest"
                + " partition's. It is\n"
                + "the most that so many cores could gain, with no cost for barriers, crossing"
                + " inputs or starting.",
            "Work",
            "Events a window",
            "16 partitions",
            "64 partitions");
    Work torus =
        new Work("torus of 8,192, Bruck", new Bruck(trials.size("32x16x16", "8x4x4"), 4).command());
    for (Work work : Stream.concat(Stream.of(torus), works(trials).stream()).toList()) {
      Measurement few = trials.nsim(work.command() + " --partitions 16").run();
      Measurement many = trials.nsim(work.command() + " --partitions 64").run();
      table.row(work.name(), few.field("events") / few.field("rounds"), gain(few), gain(many));
    }
    return table;
  }

  private static double gain(Measurement run) {
    return run.field("events") / run.field("critical_path_events");
  }
}
