package nsim.benchmarks.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Experiments whose outcome is known in kind, or is of interest whichever way it falls. */
record Experiments(Bench bench, ValidationPage page) {
  private static final int RING_NODES = 256;

  void randomRing() {
    page.prose(
        """
        ## The random ring

        `nsim run sample-configs/paper-fat-tree.yaml random-ring --ranks NODES`: section 6.2 of Miwa et
        al., "NSIM: Communication Simulator for Next Generation Extreme-scale Interconnection Networks".
        The paper finds its simulated bandwidth above the real cluster's, with the same trend. Its text
        has no values, so there is no error to give.

        On one or two leaves, which hold 36 nodes, no two flows share a link. Beyond that, static routes
        collide: on the way down under `up-straight`, and on the way up under `down-straight`. The first
        costs more, because with no output buffer a leaf drains a link from above only at the rate of a NIC,
        half the link's. The last column adds `--set router.output-buffer=16KiB` to show this.
        """);
    page.header(
        "Nodes",
        "`up-straight`, GB/s a rank",
        "`down-straight`",
        "`up-straight` with output buffers");
    for (int nodes = 2; nodes <= RING_NODES; nodes *= 2) {
      page.row(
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
    page.prose(
        """
        ## Adaptive routing

        `nsim traffic sample-configs/booksim-mesh.yaml --pattern transpose`, with three virtual channels
        under both routings. A cell is the accepted load and the mean latency. On the mesh, dimension
        order puts seven flows on one link, which saturates at 1/7.
        """);
    for (String kind : List.of("mesh", "torus")) {
      page.prose("### 8x8 " + kind + "\n");
      compare(
          "transpose on a " + kind,
          "booksim-mesh.yaml",
          "--pattern transpose --set router.virtual-channels=3 --set topology.kind=" + kind,
          "0.1,0.2,0.3,0.4",
          List.of("dimension-order", "adaptive"));
    }
  }

  void dragonfly() {
    page.prose(
        """
        ## A dragonfly's worst case

        `nsim traffic sample-configs/dragonfly.yaml --pattern neighbour --measure 20us`. All 32 nodes of a
        group send to the next group, so minimal routing has one cable for them and accepts 1/32. A detour
        takes two global cables, which bounds Valiant at about 1/2.
        """);
    List<String> routings = List.of("minimal", "valiant", "ugal");
    compare(
        "a dragonfly's worst case",
        "dragonfly.yaml",
        "--pattern neighbour --measure 20us",
        "0.02,0.1,0.2,0.3",
        routings);
    page.prose("Under `--pattern uniform` the detour is a cost:\n");
    tabulate("dragonfly.yaml", "--pattern uniform --measure 20us", "0.1,0.5", routings);
  }

  /** Each routing after the first must accept more than the first at the highest load. */
  private void compare(
      String what, String machine, String arguments, String loads, List<String> routings) {
    List<Double> accepted = tabulate(machine, arguments, loads, routings);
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

  /** Returns what each routing accepts at the last load. */
  private List<Double> tabulate(
      String machine, String arguments, String loads, List<String> routings) {
    List<List<Bench.Row>> curves =
        routings.stream()
            .map(
                routing ->
                    bench.traffic(
                        machine,
                        arguments + " --load " + loads + " --set routing.algorithm=" + routing))
            .toList();
    page.header(
        Stream.concat(Stream.of("Load"), routings.stream().map(name -> "`" + name + "`")).toList());
    for (int index = 0; index < curves.getFirst().size(); index++) {
      List<String> cells =
          new ArrayList<>(
              List.of(ValidationPage.number(curves.getFirst().get(index).number("offered"), 2)));
      for (List<Bench.Row> curve : curves) cells.add(cell(curve.get(index)));
      page.row(cells);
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
    page.prose(
        """
        ## Packet gaps

        `nsim run sample-configs/paper-torus.yaml alltoall bytes=4KiB --set topology.shape=16x16`, with
        each `algorithm` and `packet.gap`. A cell is the time and its change from no gap. A gap can keep
        buffers from filling and blocking other flows, but it also caps a NIC at 1 / (1 + gap) of its rate.
        """);
    List<String> algorithms = List.of("bruck", "pairwise", "spread");
    page.header(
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
      page.row(cells);
    }
  }
}
