package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import nsim.benchmarks.speed.Trials.Trial;

/** Another program's run of a Bruck all-to-all, and nsim's runs beside it. */
record Comparison(Bruck bruck, Measurement other, List<Measurement> ours) {
  /** Runs nsim once for each of the options, and checks its work. */
  static Comparison of(Trials trials, Bruck bruck, Trial other, String... options)
      throws IOException, InterruptedException {
    List<Trial> all = new ArrayList<>(List.of(other));
    for (String option : options) all.add(trials.nsim((bruck.command() + " " + option).strip()));
    List<Measurement> runs = trials.sideBySide(all);
    List<Measurement> ours = runs.subList(1, runs.size());
    ours.forEach(run -> bruck.requirePackets("nsim", run));
    return new Comparison(bruck, runs.getFirst(), ours);
  }

  static Comparison onOneThreadAndTwo(Trials trials, Bruck bruck, Trial other)
      throws IOException, InterruptedException {
    return of(trials, bruck, other, "--threads 1", "--threads 2");
  }

  /** Models differ, so their simulated times need agree only within a share of nsim's. */
  void requireSimulatedTime(String who, double nanos, double tolerance) {
    SameWork.require(
        who, "simulated time in ns", nanos, ours.getFirst().field("simulated_time_ns"), tolerance);
  }

  static String name(Measurement run) {
    int threads = (int) run.field("threads");
    return "nsim, " + threads + (threads == 1 ? " thread" : " threads");
  }

  /** The table of a peer, with a last cell for each of nsim's runs if there is a target. */
  FigureTable table(
      String peer,
      String note,
      double nanos,
      Function<Measurement, Object> target,
      String... lastColumn) {
    List<String> columns =
        new ArrayList<>(
            List.of("Simulator", "Simulated µs", "Seconds", "Peak MB", "Times as fast"));
    columns.addAll(List.of(lastColumn));
    FigureTable table =
        new FigureTable(
            "Beside " + peer, bruck.caption() + "\n" + note, columns.toArray(String[]::new));
    table.row(peer, nanos / 1e3, other.seconds(), other.peakBytes() / 1e6);
    for (Measurement run : ours) {
      table.row(
          name(run),
          run.field("simulated_time_ns") / 1e3,
          run.seconds(),
          run.peakBytes() / 1e6,
          other.seconds() / run.seconds(),
          target.apply(run));
    }
    return table;
  }
}
