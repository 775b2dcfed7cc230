package nsim.benchmarks.speed;

import static nsim.benchmarks.speed.Verdicts.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import nsim.benchmarks.page.PageContent;
import nsim.benchmarks.page.PageContent.Table;
import nsim.engine.pdes.run.Simulator;

/**
 * Measures every engine, repeats the BSTB paper's experiments as counts, and fills in their page.
 */
public final class EngineComparison {
  private static final String TORUS = "run sample-configs/paper-torus.yaml ";
  private static final List<String> COUNTED =
      List.of("rounds", "rollbacks", "null_messages", "queries");
  private static final List<String> IN_THE_PAPER = List.of("time-driven", "btb", "bstb");

  private final NsimProcess nsim;
  private final PageContent page = new PageContent();

  private EngineComparison(Path root) {
    nsim = new NsimProcess(root);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path root = Path.of(arguments[0]);
    EngineComparison comparison = new EngineComparison(root);
    comparison.measure();
    comparison.page.fill(root.resolve("docs/evidence/engine-measurements.md"));
    System.out.print(comparison.page);
  }

  private void measure() throws IOException, InterruptedException {
    page.figure("host", Measurement.host());
    timeAll("phold", "model phold");
    timeAll("dense", TORUS + "alltoall bytes=16B");
    timeAll("sparse", TORUS + "ping-pong peer=292 iterations=2000");

    countAll("partitions", List.of(4, 8, 16, 32, 64), count -> "end=1000 --partitions " + count);
    countAll(
        "least-delay",
        List.of(2, 4, 6, 8),
        least -> "end=1000 min-delay=" + least + " --partitions 64");
    countAll(
        "mean-delay",
        List.of(2, 4, 6, 8, 10),
        mean ->
            "end=%d mean-delay=%d min-delay=%d --partitions 64"
                .formatted(1000 * mean, 10 * mean, 9 * mean));
  }

  private void timeAll(String name, String command) throws IOException, InterruptedException {
    page.figure(name + "-command", "`nsim " + command + "`");
    Table table =
        page.table(
            name,
            "Engine",
            "Seconds",
            "Times `window`",
            "Waiting",
            "Rounds",
            "Rollbacks",
            "Null messages",
            "Queries");
    Map<String, Double> seconds = new LinkedHashMap<>();
    Map<String, List<String>> counts = new HashMap<>();
    for (String engine : Simulator.engines()) {
      nsim.run(command + " --threads 2 --partitions 4 --engine " + engine);
      seconds.put(engine, nsim.cell("engine.csv", "wall_s"));
      List<String> cells = new ArrayList<>();
      cells.add(format("%.0f%%", 100 * nsim.cell("engine.csv", "waiting_share")));
      for (String column : COUNTED) cells.add(format("%,.0f", nsim.cell("engine.csv", column)));
      counts.put(engine, cells);
    }
    double window = Objects.requireNonNull(seconds.get("window"));
    seconds.forEach(
        (engine, time) -> {
          List<String> cells =
              new ArrayList<>(
                  List.of("`" + engine + "`", format("%.2f", time), format("%.1f", time / window)));
          cells.addAll(Objects.requireNonNull(counts.get(engine)));
          table.row(cells);
        });
  }

  private void countAll(String name, List<Integer> values, IntFunction<String> options) {
    Table table = page.table(name, row("", engine -> "`" + engine + "`"));
    for (int value : values) {
      table.row(row(Integer.toString(value), engine -> count(engine, options.apply(value))));
    }
  }

  /** A first cell, and then one for each of the paper's engines. */
  private static List<String> row(String first, UnaryOperator<String> cell) {
    return Stream.concat(Stream.of(first), IN_THE_PAPER.stream().map(cell)).toList();
  }

  private String count(String engine, String options) {
    try {
      nsim.runHere("model phold " + options + " --threads 1 --engine " + engine);
      return format(
          "%,.0f / %,.0f / %.1f",
          nsim.cell("engine.csv", "rounds"),
          nsim.cell("engine.csv", "rollbacks"),
          nsim.cell("engine.csv", "events") / nsim.cell("engine.csv", "critical_path_events"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
