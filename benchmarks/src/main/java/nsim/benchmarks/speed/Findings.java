package nsim.benchmarks.speed;

import static nsim.benchmarks.speed.Verdicts.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nsim.benchmarks.page.PageContent;
import nsim.benchmarks.page.PageContent.Table;

/** Repeats three papers' experiments as counts, and sets each finding beside what was counted. */
public final class Findings {
  private static final List<String> CHANNEL_ENGINES =
      List.of("null-message", "query", "speculative-null");
  private static final List<String> COUNTED =
      List.of(
          "rounds",
          "null_messages",
          "queries",
          "crossing_inputs",
          "imbalance",
          "migrations",
          "rollbacks",
          "crossing_anti_messages");

  /** No more are used than there are processes. */
  private static final int MOST_PARTITIONS = 1024;

  /** One run's counters. */
  private record Counts(Map<String, Double> cells) {
    double of(String column) {
      return Objects.requireNonNull(cells.get(column));
    }

    String shown(String column) {
      return format("%,.0f", of(column));
    }

    double nullShare() {
      return of("null_messages") / (of("crossing_inputs") + control());
    }

    double control() {
      return of("null_messages") + of("queries");
    }
  }

  private final NsimProcess nsim;
  private final PageContent page = new PageContent();

  private Findings(Path root) {
    nsim = new NsimProcess(root);
  }

  /** Takes the checkout, and optionally the path of a netlist. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    Findings findings = new Findings(root);
    if (arguments.length > 1) findings.logic(Path.of(arguments[1]));
    findings.readAhead();
    findings.mapping();
    findings.mobile();
    if (arguments.length > 1) {
      findings.page.fill(root.resolve("docs/evidence/findings.md"));
    }
    System.out.print(findings.page);
  }

  private void logic(Path netlist) throws IOException {
    page.figure("logic-command", "`nsim model logic circuit=" + netlist.getFileName() + "`");
    Table runs =
        page.table(
            "logic",
            "Partitions",
            "Engine",
            "Crossing inputs",
            "Null messages",
            "Queries",
            "Null share");
    for (int partitions : List.of(2, 4)) {
      for (String engine : CHANNEL_ENGINES) {
        circuit(runs, netlist, partitions, engine);
      }
    }
    Counts announcing = circuit(runs, netlist, 8, "null-message");
    Counts asking = circuit(runs, netlist, 8, "query");
    Counts most = circuit(runs, netlist, 8, "speculative-null");
    circuit(runs, netlist, 8, "speculative-null --predictor mean");
    Counts least = circuit(runs, netlist, 8, "speculative-null --predictor min");
    circuit(runs, netlist, 8, "speculative-null --predictor untimed");
    for (String engine : CHANNEL_ENGINES) circuit(runs, netlist, MOST_PARTITIONS, engine);

    Verdicts verdicts = new Verdicts(page, "logic-verdicts");
    verdicts.figure(
        "null messages are 0.90 of all messages under `null-message`", 0.9, announcing.nullShare());
    verdicts.figure("they are 0.14 under `speculative-null`", 0.14, most.nullShare());
    verdicts.below(
        "`speculative-null` sends fewer null messages than `null-message`",
        most.of("null_messages"),
        announcing.of("null_messages"));
    verdicts.below("it sends fewer queries than `query`", most.of("queries"), asking.of("queries"));
    verdicts.figure(
        "its queries are 0.33 of those of `query`",
        1.0 / 3,
        most.of("queries") / asking.of("queries"));
    verdicts.figure(
        "its null messages and queries together are 1.04 times those of `query`",
        1.04,
        most.control() / asking.control());
    verdicts.figure(
        "`min` sends 6 times the null messages and queries of `max`",
        6,
        least.control() / most.control());
  }

  private Counts circuit(Table runs, Path netlist, int partitions, String engine)
      throws IOException {
    Counts counts =
        run("logic --partitions " + partitions + " --engine " + engine, "circuit=" + netlist);
    runs.row(
        format("%.0f", nsim.cell("engine.csv", "partitions")),
        "`" + engine + "`",
        counts.shown("crossing_inputs"),
        counts.shown("null_messages"),
        counts.shown("queries"),
        format("%.2f", counts.nullShare()));
    return counts;
  }

  private void readAhead() throws IOException {
    Table runs =
        page.table(
            "read-ahead",
            "`crossing`",
            "Partitioning",
            "Crossing inputs",
            "Barriers of `window`",
            "Of `read-ahead`",
            "Ratio");
    double light = barriers(runs, "0.01", "block");
    double lightAtRandom = barriers(runs, "0.01", "random");
    double heavy = barriers(runs, "0.2", "block");
    double heavyAtRandom = barriers(runs, "0.2", "random");
    Verdicts verdicts = new Verdicts(page, "read-ahead-verdicts");
    verdicts.saving("fewer barriers with light crossing, mapped by area", light);
    verdicts.saving("fewer barriers with heavy crossing, mapped by area", heavy);
    verdicts.saving("slightly fewer with light crossing, mapped at random", lightAtRandom);
    verdicts.saving("slightly fewer with heavy crossing, mapped at random", heavyAtRandom);
    verdicts.verdict(
        "mapping by area saves more than mapping at random",
        format("%.2f against %.2f", light, lightAtRandom),
        Verdicts.saves(light / lightAtRandom) && Verdicts.saves(heavy / heavyAtRandom));
  }

  private double barriers(Table runs, String crossing, String partitioning) throws IOException {
    String command =
        "queueing end=200000 --partitions 4 crossing="
            + crossing
            + " --partitioning "
            + partitioning;
    Counts window = run(command);
    double rounds = run(command + " --engine read-ahead").of("rounds");
    runs.row(
        crossing,
        "`" + partitioning + "`",
        window.shown("crossing_inputs"),
        window.shown("rounds"),
        format("%,.0f", rounds),
        format("%.2f", rounds / window.of("rounds")));
    return rounds / window.of("rounds");
  }

  private void mapping() throws IOException {
    String command = "queueing heat=8 end=1000000 --partitions 4";
    Table runs =
        page.table("mapping", "Partitioning", "Imbalance", "Crossing inputs", "Migrations");
    double block = imbalance(runs, command, "block");
    imbalance(runs, command, "random");
    double genetic = imbalance(runs, command, "genetic");
    double areas = imbalance(runs, command, "genetic+area");
    Verdicts verdicts = new Verdicts(page, "mapping-verdicts");
    verdicts.lowerImbalance("dynamic mapping evens out a load that shifts", genetic, block);
    verdicts.lowerImbalance(
        "area remapping improves on the genetic algorithm alone", areas, genetic);
  }

  private double imbalance(Table runs, String command, String partitioning) throws IOException {
    Counts counts = run(command + " --partitioning " + partitioning);
    runs.row(
        "`" + partitioning + "`",
        format("%.2f", counts.of("imbalance")),
        counts.shown("crossing_inputs"),
        counts.shown("migrations"));
    return counts.of("imbalance");
  }

  private void mobile() throws IOException {
    Verdicts verdicts = new Verdicts(page, "mobile-verdicts");
    run("mobile stepping=fixed");
    double fixedSteps = nsim.cell("model.csv", "steps");
    double fixedEncounters = nsim.cell("model.csv", "encounters");
    String encounters = nsim.text("encounters.csv");
    run("mobile");
    verdicts.verdict(
        "DTSS finds the very encounters of the fixed step",
        format("%,.0f of %,.0f", nsim.cell("model.csv", "encounters"), fixedEncounters),
        nsim.text("encounters.csv").equals(encounters));
    verdicts.below("it takes fewer steps", nsim.cell("model.csv", "steps"), fixedSteps);
    double warped = run("mobile --partitions 4 --engine time-warp").of("crossing_anti_messages");
    verdicts.verdict(
        "under `time-warp`, cancellations cross between partitions",
        format("%,.0f do", warped),
        warped > 0);
    Counts hybrid = run("mobile --partitions 4 --engine hybrid");
    verdicts.verdict(
        "under `hybrid` none does",
        format(
            "%,.0f do, with %,.0f events undone",
            hybrid.of("crossing_anti_messages"), hybrid.of("rollbacks")),
        hybrid.of("crossing_anti_messages") == 0);
  }

  private Counts run(String command, String... whole) throws IOException {
    nsim.runHere("model " + command + " --threads 1", whole);
    Map<String, Double> cells = new HashMap<>();
    for (String column : COUNTED) cells.put(column, nsim.cell("engine.csv", column));
    return new Counts(cells);
  }
}
