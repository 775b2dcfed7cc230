package nsim.benchmarks.speed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import nsim.engine.pdes.run.Simulator;

/** Measures every engine, repeats the BSTB paper's experiments as counts, and writes their page. */
public final class EngineComparison {
  private static final String TORUS = "run sample-configs/paper-torus.yaml ";
  private static final List<String> COUNTED =
      List.of("rounds", "rollbacks", "null_messages", "queries");
  private static final List<String> IN_THE_PAPER = List.of("time-driven", "btb", "bstb");

  private final NsimProcess nsim;
  private final StringBuilder page = new StringBuilder();

  private EngineComparison(Path root) {
    nsim = new NsimProcess(root);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path root = Path.of(arguments[0]);
    EngineComparison comparison = new EngineComparison(root);
    comparison.measure();
    Files.writeString(root.resolve("docs/evidence/engine-measurements.md"), comparison.page);
    System.out.print(comparison.page);
  }

  private void measure() throws IOException, InterruptedException {
    page.append(
        """
        # Engine measurements

        `benchmarks/compare-engines` writes this page. Times are `wall_s` of single runs with two threads and
        four partitions, on %s. Runs this short include the JIT compiler's warm-up and vary by a
        third, so read the ratios roughly. Engines with rounds keep to one thread for their first
        second, which shows as half the time waiting.
        """
            .formatted(Measurement.host()));
    timeAll("PHOLD", "model phold");
    timeAll("A dense network run", TORUS + "alltoall bytes=16B");
    timeAll("A sparse network run", TORUS + "ping-pong peer=292 iterations=2000");

    page.append(
        """

        ## The BSTB paper's experiments

        Abe et al. timed PHOLD with 768 events on a 16x16 torus. These are counts from one thread, which
        repeat exactly. Each cell is rounds / events undone / speed-up, the last being committed events
        over the critical path: what the protocol allows if meeting costs nothing.
        """);
    countAll(
        "Partitions, at a least delay of 6 and a mean of 10",
        List.of(4, 8, 16, 32, 64),
        count -> "end=1000 --partitions " + count);
    countAll(
        "Least delay, at a mean of 10 on 64 partitions",
        List.of(2, 4, 6, 8),
        least -> "end=1000 min-delay=" + least + " --partitions 64");
    countAll(
        "Mean delay, with the least at 0.9 of it, in ticks ten times finer, on 64 partitions",
        List.of(2, 4, 6, 8, 10),
        mean ->
            "end=%d mean-delay=%d min-delay=%d --partitions 64"
                .formatted(1000 * mean, 10 * mean, 9 * mean));
  }

  private void timeAll(String title, String command) throws IOException, InterruptedException {
    page.append("\n## %s\n\n`nsim %s`\n\n".formatted(title, command));
    page.append(
        "| Engine | Seconds | Times `window` | Waiting | Rounds | Rollbacks | Null messages |"
            + " Queries |\n"
            + "|---|---|---|---|---|---|---|---|\n");
    Map<String, Double> seconds = new LinkedHashMap<>();
    Map<String, String> counts = new HashMap<>();
    for (String engine : Simulator.engines()) {
      nsim.run(command + " --threads 2 --partitions 4 --engine " + engine);
      seconds.put(engine, nsim.cell("engine.csv", "wall_s"));
      StringBuilder cells =
          new StringBuilder(
              String.format(
                  Locale.ROOT, "%.0f%% |", 100 * nsim.cell("engine.csv", "waiting_share")));
      for (String column : COUNTED) {
        cells.append(String.format(Locale.ROOT, " %,.0f |", nsim.cell("engine.csv", column)));
      }
      counts.put(engine, cells.toString());
    }
    double window = Objects.requireNonNull(seconds.get("window"));
    seconds.forEach(
        (engine, time) ->
            page.append(
                String.format(
                    Locale.ROOT,
                    "| `%s` | %.2f | %.1f | %s\n",
                    engine,
                    time,
                    time / window,
                    counts.get(engine))));
  }

  private void countAll(String title, List<Integer> values, IntFunction<String> options) {
    page.append(
        "\n%s:\n\n| | `%s` |\n|---|---|---|---|\n"
            .formatted(title, String.join("` | `", IN_THE_PAPER)));
    for (int value : values) {
      page.append("| ").append(value).append(" |");
      for (String engine : IN_THE_PAPER) page.append(count(engine, options.apply(value)));
      page.append('\n');
    }
  }

  private String count(String engine, String options) {
    try {
      nsim.runHere("model phold " + options + " --threads 1 --engine " + engine);
      return String.format(
          Locale.ROOT,
          " %,.0f / %,.0f / %.1f |",
          nsim.cell("engine.csv", "rounds"),
          nsim.cell("engine.csv", "rollbacks"),
          nsim.cell("engine.csv", "events") / nsim.cell("engine.csv", "critical_path_events"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
