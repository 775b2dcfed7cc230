package nsim.benchmarks.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nsim.benchmarks.page.PageContent.Table;

/** Latency against load, beside BookSim's. */
final class BookSim {
  static final double WORST_ERROR = 0.10;
  static final double MEAN_ERROR = 0.03;

  private static final String MEASURE = "--measure 500us";
  private static final int SEEDS = 8;
  private static final int HALVINGS = 6;
  private static final Pattern CASE = Pattern.compile("(mesh|torus)([\\dx]+)_(\\w+)");

  /** One of BookSim's measurements, in cycles, which are nanoseconds here. */
  record Point(String curve, double load, double latency, double hops) {
    double idle() {
      return 3 * hops + 20;
    }

    boolean hasTarget() {
      return latency <= 2 * idle();
    }
  }

  private final Bench bench;

  BookSim(Bench bench) {
    this.bench = bench;
  }

  List<Point> points() {
    return bench.reference("booksim-curves.csv").stream()
        .map(
            row ->
                new Point(
                    row.text("case"),
                    row.number("offered"),
                    row.number("mean_packet_latency_cycles"),
                    row.number("mean_hops")))
        .toList();
  }

  Bench.Row simulate(String curve, double load, String options) {
    Matcher name = CASE.matcher(curve);
    if (!name.matches()) throw new IllegalArgumentException("no such case: " + curve);
    String torus =
        "--set topology.kind=torus --set router.virtual-channels=2 --set routing.ties=random";
    return bench
        .traffic(
            "booksim-mesh.yaml",
            "--set topology.shape=%s --pattern %s --load %s %s %s"
                .formatted(
                    name.group(2),
                    name.group(3),
                    load,
                    options,
                    name.group(1).equals("torus") ? torus : ""))
        .getFirst();
  }

  void write(ValidationPage page) {
    Table table =
        page.content.table("booksim", "Case", "Load", "BookSim, cycles", "nsim, ns", "Error");
    List<Double> errors = new ArrayList<>();
    Map<String, List<Point>> curves = new LinkedHashMap<>();
    for (Point point : points()) {
      curves.computeIfAbsent(point.curve(), _ -> new ArrayList<>()).add(point);
      Bench.Row row = simulate(point.curve(), point.load(), MEASURE);
      double latency = latency(row);
      double error = latency / point.latency() - 1;
      if (point.hasTarget()) errors.add(Math.abs(error));
      String shown =
          Double.isInfinite(latency + point.latency()) ? "" : ValidationPage.percent(error);
      table.row(
          point.curve(),
          Double.toString(point.load()),
          show(point.latency()),
          show(latency),
          point.hasTarget() || shown.isEmpty() ? shown : "(" + shown + ")");
    }
    double worst = Collections.max(errors);
    double mean = errors.stream().mapToDouble(error -> error).average().orElseThrow();
    page.target(
        "BookSim: each of " + errors.size() + " points within 10%",
        "worst " + ValidationPage.percent(worst),
        worst <= WORST_ERROR);
    page.target("BookSim: within 3% on average", ValidationPage.percent(mean), mean <= MEAN_ERROR);

    writeNoise(page);
    Table knees = page.content.table("booksim-knees", "Case", "BookSim", "nsim");
    curves.forEach((curve, points) -> writeKnee(knees, curve, points));
  }

  private void writeNoise(ValidationPage page) {
    List<Double> latencies =
        IntStream.rangeClosed(1, SEEDS)
            .mapToObj(seed -> latency(simulate("mesh8x8_transpose", 0.13, "--seed " + seed)))
            .toList();
    page.content.figure("seeds", Integer.toString(SEEDS));
    page.content.figure("least-latency", ValidationPage.number(Collections.min(latencies), 1));
    page.content.figure("greatest-latency", ValidationPage.number(Collections.max(latencies), 1));
  }

  private void writeKnee(Table table, String curve, List<Point> points) {
    double level = 3 * points.getFirst().idle();
    Point below = points.stream().takeWhile(point -> point.latency() < level).toList().getLast();
    Point above = points.get(points.indexOf(below) + 1);
    String bracket = "(" + below.load() + " to " + above.load() + ")";
    double share = (level - below.latency()) / (above.latency() - below.latency());
    double low = 0.75 * below.load();
    double high = 1.25 * above.load();
    for (int step = 0; step < HALVINGS; step++) {
      double middle = (low + high) / 2;
      if (latency(simulate(curve, middle, "--measure 200us")) < level) low = middle;
      else high = middle;
    }
    table.row(
        curve,
        Double.isInfinite(above.latency())
            ? bracket
            : ValidationPage.number(below.load() + share * (above.load() - below.load()), 3)
                + " "
                + bracket,
        ValidationPage.number((low + high) / 2, 3));
  }

  private static double latency(Bench.Row row) {
    return row.text("saturated").equals("true")
        ? Double.POSITIVE_INFINITY
        : row.number("mean_latency_ns");
  }

  private static String show(double latency) {
    return Double.isInfinite(latency) ? "saturated" : ValidationPage.number(latency, 2);
  }
}
