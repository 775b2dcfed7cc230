package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import nsim.benchmarks.speed.FigureTable.Target;
import nsim.benchmarks.speed.Trials.Trial;

/** The parts that measure the host's time for one small message. */
final class MessageCosts {
  /**
   * A run of one round trip and a run of many, whose difference leaves out all but the messages.
   */
  private record Pair(Measurement once, Measurement often) {
    double nanosAMessage() {
      return 1e9
          * (often.seconds() - once.seconds())
          / (often.field("messages") - once.field("messages"));
    }
  }

  private MessageCosts() {}

  static FigureTable pingPong(Trials trials) throws IOException, InterruptedException {
    int trips = trials.size(5_000_000, 10_000);
    List<Pair> pairs =
        pairs(
            trials,
            trips,
            List.of(
                Trials.TORUS + "ping-pong --set topology.shape=4x4x4",
                Trials.TORUS
                    + "ping-pong --set topology.shape="
                    + trials.size("128x128x64", "8x8x8")));
    Pair small = pairs.getFirst();
    Measurement floor =
        trials.median(Yardstick.floor(trials, new Bruck(trials.size("32x16x16", "8x4x4"), 4)));
    double hops = small.nanosAMessage() / floor.nanosAHop();
    SameWork.require(
        "the larger machine",
        pairs.getLast().often(),
        "simulated_time_ns",
        small.often().field("simulated_time_ns"));
    FigureTable table =
        new FigureTable(
            "Ping-pong on a large machine",
            "8 B between two neighbours, with a rank on every node and the default threads."
                + " Start-up is a run of one\n"
                + "round trip, and is taken off a run of "
                + FigureTable.cell(trips)
                + ". HopFloor's hop, on 32x16x16, took "
                + FigureTable.cell(floor.nanosAHop())
                + " ns.",
            "Nodes",
            "Start-up seconds",
            "Peak MB",
            "ns a message",
            "Ratio",
            "Target");
    for (Pair pair : pairs) {
      double ratio = pair.nanosAMessage() / small.nanosAMessage();
      boolean first = pair.equals(small);
      table.row(
          (long) pair.once().field("nodes"),
          pair.once().seconds(),
          pair.often().peakBytes() / 1e6,
          pair.nanosAMessage(),
          FigureTable.cell(first ? hops : ratio) + (first ? " hops" : " times that on 64"),
          first ? Target.atMost(hops, 10) : Target.atMost(ratio, 2));
    }
    return table;
  }

  static FigureTable small(Trials trials) throws IOException, InterruptedException {
    String shape = trials.size("16x16x8", "4x4x4");
    long ranks = trials.size(2048, 64);
    long messages = ranks * (ranks - 1);
    String command =
        Trials.TORUS
            + "alltoall algorithm=pairwise bytes=8B --set topology.shape="
            + shape
            + " --threads ";
    FigureTable table =
        new FigureTable(
            "Many small messages",
            "Pairwise all-to-all, 8 B a pair, on %s: %s messages."
                .formatted(shape, FigureTable.cell(messages)),
            "Threads",
            "Seconds",
            "Peak MB",
            "ns a message",
            "ns a packet hop");
    for (Measurement run :
        trials.sideBySide(List.of(trials.nsim(command + 1), trials.nsim(command + 2)))) {
      SameWork.require("nsim", run, "messages", (double) messages);
      table.row(
          (long) run.field("threads"),
          run.seconds(),
          run.peakBytes() / 1e6,
          1e9 * run.seconds() / (double) messages,
          run.nanosAHop());
    }
    return table;
  }

  static FigureTable unmatched(Trials trials) throws IOException, InterruptedException {
    int trips = trials.size(1_000_000, 10_000);
    List<Integer> piles = trials.size(List.of(0, 1000, 100_000), List.of(0, 100));
    List<String> columns = new ArrayList<>(List.of("Receive"));
    piles.forEach(pile -> columns.add(FigureTable.cell(pile) + " unmatched"));
    columns.addAll(List.of("Slowest over the first", "Target"));
    FigureTable table =
        new FigureTable(
            "Unmatched messages",
            "Host ns a message of a ping-pong, while other messages wait at rank 0. A run of one"
                + " round trip is\n"
                + "taken off a run of "
                + FigureTable.cell(trips)
                + ". The target leaves room for noise.",
            columns.toArray(String[]::new));
    for (String receive : Backlog.RECEIVES) {
      List<Pair> pairs =
          pairs(
              trials,
              trips,
              piles.stream()
                  .map(
                      pile ->
                          Trials.TORUS
                              + Backlog.class.getName()
                              + " --classpath benchmarks/target/classes --set topology.shape=4x4x4"
                              + " --threads 1 receive="
                              + receive
                              + " unmatched="
                              + pile)
                  .toList());
      List<Object> row = new ArrayList<>(List.of(receive.replace('-', ' ')));
      pairs.forEach(pair -> row.add(pair.nanosAMessage()));
      double ratio =
          pairs.stream().mapToDouble(Pair::nanosAMessage).max().orElseThrow()
              / pairs.getFirst().nanosAMessage();
      row.addAll(List.of(ratio, Target.atMost(ratio, 1.5)));
      table.row(row.toArray());
    }
    return table;
  }

  private static List<Pair> pairs(Trials trials, int trips, List<String> commands)
      throws IOException, InterruptedException {
    List<Trial> all = new ArrayList<>();
    for (String command : commands) {
      all.add(trials.nsim(command + " iterations=1"));
      all.add(trials.nsim(command + " iterations=" + trips));
    }
    List<Measurement> runs = trials.sideBySide(all);
    List<Pair> pairs = new ArrayList<>();
    for (int index = 0; index < runs.size(); index += 2) {
      Pair pair = new Pair(runs.get(index), runs.get(index + 1));
      SameWork.require(
          "nsim", pair.often(), "messages", pair.once().field("messages") + 2.0 * (trips - 1));
      pairs.add(pair);
    }
    return pairs;
  }
}
