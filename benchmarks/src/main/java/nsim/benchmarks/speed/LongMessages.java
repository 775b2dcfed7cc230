package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import nsim.benchmarks.speed.FigureTable.Target;

/** The parts that time {@code --approximate}. */
final class LongMessages {
  private static final int MORE_BYTES = 100;

  private LongMessages() {}

  static FigureTable growth(Trials trials) throws IOException, InterruptedException {
    FigureTable table =
        new FigureTable(
            "Long messages",
            "Seconds on one thread, exactly and with `--approximate`, and then with 100 times the"
                + " bytes.",
            "Work",
            "Bytes",
            "Exact",
            "Approximate",
            "With 100 times the bytes",
            "Ratio",
            "Target");
    String torus =
        Trials.TORUS
            + "alltoall algorithm=pairwise --set topology.shape="
            + trials.size("8x4x4", "2x2");
    growth(trials, table, "torus, pairwise all-to-all", torus, 256 << 10);
    if (trials.smoke()) return table;
    growth(
        trials,
        table,
        "fat tree, random ring",
        "run sample-configs/paper-fat-tree.yaml random-ring",
        2 << 20);
    growth(
        trials,
        table,
        "dragonfly, `ugal`, shuffled halo",
        "run sample-configs/dragonfly.yaml halo --placement random --set routing.algorithm=ugal",
        512 << 10);
    return table;
  }

  private static void growth(
      Trials trials, FigureTable table, String work, String command, long bytes)
      throws IOException, InterruptedException {
    String sized = command + " --threads 1 bytes=";
    List<Measurement> runs =
        trials.sideBySide(
            List.of(
                trials.nsim(sized + bytes),
                trials.nsim(sized + bytes + " --approximate"),
                trials.nsim(sized + MORE_BYTES * bytes + " --approximate")));
    SameWork.require("--approximate", runs.get(1), "packets", runs.getFirst().field("packets"));
    double ratio = runs.getLast().seconds() / runs.get(1).seconds();
    table.row(
        work,
        bytes,
        runs.getFirst().seconds(),
        runs.get(1).seconds(),
        runs.getLast().seconds(),
        ratio,
        Target.atMost(ratio, 2));
  }

  static FigureTable training(Trials trials) throws IOException, InterruptedException {
    Bruck bruck = new Bruck(trials.size("32x32x16", "8x4x4"), 4);
    List<Measurement> runs =
        trials.sideBySide(
            List.of(
                Yardstick.floor(trials, bruck),
                trials.nsim(
                    "run sample-configs/dgx-h100-superpod.yaml llm-training --approximate "
                        + trials.size("model=llama3-70b", "--ranks 4"))));
    Measurement step = runs.getLast();
    double ratio = step.seconds() / runs.getFirst().seconds();
    FigureTable table =
        new FigureTable(
            "A training step",
            "`llm-training model=llama3-70b --approximate` on `dgx-h100-superpod.yaml`, beside"
                + " HopFloor on "
                + bruck.shape()
                + ".",
            "GPUs",
            "Messages",
            "Packets",
            "Seconds",
            "Peak MB",
            "HopFloor's seconds",
            "Ratio",
            "Target");
    table.row(
        (long) step.field("ranks"),
        (long) step.field("messages"),
        (long) step.field("packets"),
        step.seconds(),
        step.peakBytes() / 1e6,
        runs.getFirst().seconds(),
        ratio,
        Target.atMost(ratio, 5));
    return table;
  }
}
