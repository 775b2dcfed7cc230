package nsim.benchmarks.speed;

import static nsim.benchmarks.speed.FindingsPage.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Repeats three papers' experiments as counts, and sets each finding beside what was counted. */
public final class Findings {
  private static final List<String> ASKING_OR_NOT =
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

    double nullShare() {
      return of("null_messages") / (of("crossing_inputs") + control());
    }

    double control() {
      return of("null_messages") + of("queries");
    }
  }

  private final NsimProcess nsim;
  private final FindingsPage page = new FindingsPage();

  private Findings(Path root) {
    nsim = new NsimProcess(root);
  }

  /** Takes the checkout, and optionally the path of a netlist. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    Findings findings = new Findings(root);
    findings.page.print(
        """
        # The papers' findings

        `benchmarks/findings NETLIST` writes this page. NETLIST is the path of `s1494.bench` from the ISCAS'89
        benchmarks, which the project does not hold; without it the command prints the other sections.
        The figures are counts of the [bundled models](../reference/bundled-models.md) on one thread, and repeat exactly. The
        papers' times came from other machines and are not compared. A figure is reproduced if it is
        within a factor of %.1f. A saving under %.0f%% counts as none.
        The BSTB paper's experiments are in [engine measurements](engine-measurements.md).
        """,
        FindingsPage.NEAR, 100 * FindingsPage.LEAST_SAVING);
    if (arguments.length > 1) findings.logic(Path.of(arguments[1]));
    findings.readAhead();
    findings.mapping();
    findings.mobile();
    if (arguments.length > 1) {
      Files.writeString(root.resolve("docs/evidence/findings.md"), findings.page.toString());
    }
    System.out.print(findings.page);
  }

  private void logic(Path netlist) throws IOException {
    page.print(
        """

        ## Speculative null messages

        Wada and Neo, "Parallel Logic Simulation Using Speculative Null Message". The runs are
        `nsim model logic circuit=%s`. All messages are crossing inputs, null messages and queries.

        | Partitions | Engine | Crossing inputs | Null messages | Queries | Null share |
        |---|---|---|---|---|---|
        """,
        netlist.getFileName());
    for (int partitions : List.of(2, 4)) {
      for (String engine : ASKING_OR_NOT) {
        circuit(netlist, partitions, engine);
      }
    }
    Counts announcing = circuit(netlist, 8, "null-message");
    Counts asking = circuit(netlist, 8, "query");
    Counts most = circuit(netlist, 8, "speculative-null");
    circuit(netlist, 8, "speculative-null --predictor mean");
    Counts least = circuit(netlist, 8, "speculative-null --predictor min");
    circuit(netlist, 8, "speculative-null --predictor untimed");
    for (String engine : ASKING_OR_NOT) circuit(netlist, MOST_PARTITIONS, engine);
    page.print("\nOn 8 partitions:\n");
    page.startVerdicts();
    page.figure(
        "null messages are 0.90 of all messages under `null-message`", 0.9, announcing.nullShare());
    page.figure("they are 0.14 under `speculative-null`", 0.14, most.nullShare());
    page.below(
        "`speculative-null` sends fewer null messages than `null-message`",
        most.of("null_messages"),
        announcing.of("null_messages"));
    page.below("it sends fewer queries than `query`", most.of("queries"), asking.of("queries"));
    page.figure(
        "its queries are 0.33 of those of `query`",
        1.0 / 3,
        most.of("queries") / asking.of("queries"));
    page.figure(
        "its null messages and queries together are 1.04 times those of `query`",
        1.04,
        most.control() / asking.control());
    page.figure(
        "`min` sends 6 times the null messages and queries of `max`",
        6,
        least.control() / most.control());
    page.print(
        """

        The paper's null messages pass from gate to gate, whereas on 8 partitions one stands for every wire
        between two of them. The last three runs give each gate a partition, to show what that changes.
        That accounts for the first row. The cause of the other differences has not been found.
        """);
  }

  private Counts circuit(Path netlist, int partitions, String engine) throws IOException {
    Counts counts =
        run("logic --partitions " + partitions + " --engine " + engine, "circuit=" + netlist);
    page.print(
        "| %.0f | `%s` | %,.0f | %,.0f | %,.0f | %.2f |\n",
        nsim.cell("engine.csv", "partitions"),
        engine,
        counts.of("crossing_inputs"),
        counts.of("null_messages"),
        counts.of("queries"),
        counts.nullShare());
    return counts;
  }

  private void readAhead() throws IOException {
    page.print(
        """

        ## Reading ahead

        Nagata and Narita, "Application of reading simulation ahead to Parallel Discrete Event
        Simulation". The runs are `nsim model queueing end=200000 --partitions 4`. `block` is the paper's
        mapping by area.

        | `crossing` | Partitioning | Crossing inputs | Barriers of `window` | Of `read-ahead` | Ratio |
        |---|---|---|---|---|---|
        """);
    double light = barriers("0.01", "block");
    double lightAtRandom = barriers("0.01", "random");
    double heavy = barriers("0.2", "block");
    double heavyAtRandom = barriers("0.2", "random");
    page.startVerdicts();
    page.saving("fewer barriers with light crossing, mapped by area", light);
    page.saving("fewer barriers with heavy crossing, mapped by area", heavy);
    page.saving("slightly fewer with light crossing, mapped at random", lightAtRandom);
    page.saving("slightly fewer with heavy crossing, mapped at random", heavyAtRandom);
    page.verdict(
        "mapping by area saves more than mapping at random",
        format("%.2f against %.2f", light, lightAtRandom),
        FindingsPage.saves(light / lightAtRandom) && FindingsPage.saves(heavy / heavyAtRandom));
    page.print("\nReading ahead saves a barrier only for a window in which nothing crosses.\n");
  }

  private double barriers(String crossing, String partitioning) throws IOException {
    String command =
        "queueing end=200000 --partitions 4 crossing="
            + crossing
            + " --partitioning "
            + partitioning;
    Counts window = run(command);
    double rounds = run(command + " --engine read-ahead").of("rounds");
    page.print(
        "| %s | `%s` | %,.0f | %,.0f | %,.0f | %.2f |\n",
        crossing,
        partitioning,
        window.of("crossing_inputs"),
        window.of("rounds"),
        rounds,
        rounds / window.of("rounds"));
    return rounds / window.of("rounds");
  }

  private void mapping() throws IOException {
    String command = "queueing heat=8 end=1000000 --partitions 4";
    page.print(
        """

        ## Dynamic mapping

        The same paper. The runs are `nsim model %s`: one lap of the hot region.

        | Partitioning | Imbalance | Crossing inputs | Migrations |
        |---|---|---|---|
        """,
        command);
    double block = imbalance(command, "block");
    imbalance(command, "random");
    double genetic = imbalance(command, "genetic");
    double areas = imbalance(command, "genetic+area");
    page.startVerdicts();
    page.evener("dynamic mapping evens out a load that shifts", genetic, block);
    page.evener("area remapping improves on the genetic algorithm alone", areas, genetic);
    page.print(
        "\n"
            + "The paper measured time, and these rows compare imbalance. They leave out what"
            + " remapping costs.\n");
  }

  private double imbalance(String command, String partitioning) throws IOException {
    Counts counts = run(command + " --partitioning " + partitioning);
    page.print(
        "| `%s` | %.2f | %,.0f | %,.0f |\n",
        partitioning,
        counts.of("imbalance"),
        counts.of("crossing_inputs"),
        counts.of("migrations"));
    return counts.of("imbalance");
  }

  private void mobile() throws IOException {
    page.print(
        """

        ## Dynamic time steps

        Ozaki et al., "Event-aware Dynamic Time Step Synchronization Method for Large-scale Moving Object
        Simulation". The paper is a design, and gives no figures. The runs are `nsim model mobile`, the
        last two with `--partitions 4`.
        """);
    page.startVerdicts();
    run("mobile stepping=fixed");
    double fixedSteps = nsim.cell("model.csv", "steps");
    double fixedEncounters = nsim.cell("model.csv", "encounters");
    String encounters = nsim.text("encounters.csv");
    run("mobile");
    page.verdict(
        "DTSS finds the very encounters of the fixed step",
        format("%,.0f of %,.0f", nsim.cell("model.csv", "encounters"), fixedEncounters),
        nsim.text("encounters.csv").equals(encounters));
    page.below("it takes fewer steps", nsim.cell("model.csv", "steps"), fixedSteps);
    double warped = run("mobile --partitions 4 --engine time-warp").of("crossing_anti_messages");
    page.verdict(
        "under `time-warp`, cancellations cross between partitions",
        format("%,.0f do", warped),
        warped > 0);
    Counts hybrid = run("mobile --partitions 4 --engine hybrid");
    page.verdict(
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
