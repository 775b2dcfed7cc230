package nsim.benchmarks.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import nsim.benchmarks.page.PageContent.Table;

/** Experiments whose outcome is known in kind, or is of interest whichever way it falls. */
record Experiments(Bench bench, ValidationPage page) {
  private static final int RING_NODES = 256;

  void randomRing() {
    Table table =
        page.content.table(
            "random-ring",
            "Nodes",
            "`up-straight`, GB/s a rank",
            "`down-straight`",
            "`up-straight` with output buffers");
    for (int nodes = 2; nodes <= RING_NODES; nodes *= 2) {
      table.row(
          Integer.toString(nodes),
          ring(nodes, "up-straight"),
          ring(nodes, "down-straight"),
          ring(nodes, "up-straight --set router.output-buffer=16KiB"));
    }
  }

  private String ring(int nodes, String routing) {
    String arguments = "random-ring --ranks " + nodes + " --set routing.algorithm=" + routing;
    return ValidationPage.number(
        bench.recorded("paper-fat-tree.yaml", arguments, "bandwidth_gb_s"), 3);
  }

  void adaptiveRouting() {
    for (String kind : List.of("mesh", "torus")) {
      compare(
          "transpose-" + kind,
          "transpose on a " + kind,
          "booksim-mesh.yaml",
          "--pattern transpose --set router.virtual-channels=3 --set topology.kind=" + kind,
          "0.1,0.2,0.3,0.4",
          List.of("dimension-order", "adaptive"));
    }
  }

  void dragonfly() {
    List<String> routings = List.of("minimal", "valiant", "ugal");
    compare(
        "dragonfly-neighbour",
        "a dragonfly's worst case",
        "dragonfly.yaml",
        "--pattern neighbour --measure 20us",
        "0.02,0.1,0.2,0.3",
        routings);
    tabulate(
        "dragonfly-uniform",
        "dragonfly.yaml",
        "--pattern uniform --measure 20us",
        "0.1,0.5",
        routings);
  }

  /** Each routing after the first must accept more than the first at the highest load. */
  private void compare(
      String name,
      String what,
      String machine,
      String arguments,
      String loads,
      List<String> routings) {
    List<Double> accepted = tabulate(name, machine, arguments, loads, routings);
    for (int index = 1; index < routings.size(); index++) {
      page.target(
          "`%s` beats `%s` on %s".formatted(routings.get(index), routings.getFirst(), what),
          "accepts %s against %s"
              .formatted(
                  ValidationPage.number(accepted.get(index), 3),
                  ValidationPage.number(accepted.getFirst(), 3)),
          accepted.get(index) > accepted.getFirst());
    }
  }

  /** Fills the table of this name, and returns what each routing accepts at the last load. */
  private List<Double> tabulate(
      String name, String machine, String arguments, String loads, List<String> routings) {
    List<List<Bench.Row>> curves =
        routings.stream()
            .map(
                routing ->
                    bench.traffic(
                        machine,
                        arguments + " --load " + loads + " --set routing.algorithm=" + routing))
            .toList();
    Table table =
        page.content.table(
            name,
            Stream.concat(Stream.of("Load"), routings.stream().map(each -> "`" + each + "`"))
                .toList());
    for (int index = 0; index < curves.getFirst().size(); index++) {
      List<String> cells =
          new ArrayList<>(
              List.of(ValidationPage.number(curves.getFirst().get(index).number("offered"), 2)));
      for (List<Bench.Row> curve : curves) cells.add(cell(curve.get(index)));
      table.row(cells);
    }
    return curves.stream().map(curve -> curve.getLast().number("accepted")).toList();
  }

  private static String cell(Bench.Row row) {
    return ValidationPage.number(row.number("accepted"), 3)
        + ", "
        + (row.text("saturated").equals("true")
            ? "saturated"
            : ValidationPage.number(row.number("mean_latency_ns"), 0) + " ns");
  }

  void packetGaps() {
    List<String> algorithms = List.of("bruck", "pairwise", "spread");
    Table table =
        page.content.table(
            "packet-gaps",
            Stream.concat(Stream.of("Gap"), algorithms.stream().map(name -> "`" + name + "`"))
                .toList());
    Map<String, Double> withoutGap = new HashMap<>();
    for (String gap : List.of("0", "0.5", "1", "2", "3", "4", "8")) {
      List<String> cells = new ArrayList<>(List.of(gap));
      for (String algorithm : algorithms) {
        String arguments =
            "alltoall bytes=4KiB algorithm="
                + algorithm
                + " --set topology.shape=16x16 --set packet.gap="
                + gap;
        double micros =
            bench.summary("paper-torus.yaml", arguments).number("simulated_time_ns") / 1000;
        double change = micros / withoutGap.computeIfAbsent(algorithm, _ -> micros) - 1;
        cells.add(
            ValidationPage.number(micros, 0)
                + " µs"
                + (gap.equals("0") ? "" : " (" + ValidationPage.percent(change) + ")"));
      }
      table.row(cells);
    }
  }
}
