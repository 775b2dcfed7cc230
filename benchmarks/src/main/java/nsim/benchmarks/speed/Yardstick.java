package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import nsim.benchmarks.speed.FigureTable.Target;
import nsim.benchmarks.speed.Trials.Trial;

/** The parts that set nsim beside {@link HopFloor}. */
final class Yardstick {
  private Yardstick() {}

  static FigureTable threads(Trials trials, Bruck bruck) throws IOException, InterruptedException {
    return table(
        "Beside HopFloor",
        Comparison.onOneThreadAndTwo(trials, bruck, floor(trials, bruck)),
        (run, ratio) -> Target.atMost(ratio, run.field("threads") == 1 ? 1.5 : 1));
  }

  static FigureTable largest(
      Trials trials, String what, Bruck bruck, double mostRatio, int megabytes)
      throws IOException, InterruptedException {
    return table(
        "The NSIM paper's largest " + what,
        Comparison.of(trials, bruck, floor(trials, bruck), ""),
        (run, ratio) ->
            new Target(
                "at most " + mostRatio + ", under " + FigureTable.cell(megabytes) + " MB",
                ratio <= mostRatio && run.peakBytes() < megabytes * 1e6));
  }

  static Trial floor(Trials trials, Bruck bruck) {
    return trials.java(
        HopFloor.class,
        Stream.concat(bruck.sides().stream(), Stream.of(String.valueOf(bruck.bytes()))).toList());
  }

  private static FigureTable table(
      String title, Comparison runs, BiFunction<Measurement, Double, Target> target) {
    Measurement floor = runs.other();
    runs.bruck().requirePackets("HopFloor", floor);
    FigureTable table =
        new FigureTable(
            title,
            runs.bruck().caption(),
            "Program",
            "Simulated µs",
            "Seconds",
            "Peak MB",
            "Times HopFloor's seconds",
            "Target");
    table.row(
        "HopFloor",
        floor.field("simulated_time_ns") / 1e3,
        floor.seconds(),
        floor.peakBytes() / 1e6);
    for (Measurement run : runs.ours()) {
      double ratio = run.seconds() / floor.seconds();
      table.row(
          Comparison.name(run),
          run.field("simulated_time_ns") / 1e3,
          run.seconds(),
          run.peakBytes() / 1e6,
          ratio,
          target.apply(run, ratio));
    }
    return table;
  }
}
