package nsim.report.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import nsim.io.internal.read.result.ResultTable;

/** The part of the page that shows the curves of {@code nsim traffic}. */
final class TrafficPart {
  private static final int MOST_LISTED = 100;

  /** One row of traffic.csv, as the page's script reads it. */
  record Load(
      double offered, double accepted, double mean, double p99, double hops, boolean saturated) {}

  /** One folder's loads, from the lowest. */
  record Curve(String label, List<Load> loads) {}

  private TrafficPart() {}

  static Answer write(List<Folder> folders, Html html, Map<String, Object> data) {
    List<Curve> curves = folders.stream().map(TrafficPart::read).toList();
    data.put("traffic", curves);
    Folder first = folders.getFirst();
    boolean alone = folders.size() == 1;
    List<String> paragraphs = new ArrayList<>();
    for (Folder folder : folders) {
      String outcome = folder.manifest().get("outcome", "finished");
      if (!outcome.equals("finished")) {
        paragraphs.add(
            folder.label()
                + " ended early ("
                + outcome
                + "), so loads that were asked for are missing.");
      }
    }
    for (Curve curve : curves) {
      paragraphs.add((alone ? "" : curve.label() + " " + limit(curve) + ". ") + figures(curve));
    }
    paragraphs.add("A load of 1 is the rate of one NIC, from every node.");
    Answer answer =
        new Answer(
                alone
                    ? "Under %s traffic, the network %s"
                        .formatted(
                            first.manifest().get("pattern", "synthetic"), limit(curves.getFirst()))
                    : best(curves),
                paragraphs)
            .warnedBy(folders);
    html.text(
        "p",
        alone
            ? first.label() + " · " + first.machine()
            : "A comparison of " + folders.size() + " traffic runs",
        "class",
        "context");
    answer.writeTo(html, "h1", true);
    html.charts(0, List.of("loadLatency", "loadAccepted"));
    html.note(
        "Hollow points are saturated. Their latency grows with the measured time, so it is no"
            + " property of the network.");
    List<List<String>> differences = Folder.differences(folders);
    if (!differences.isEmpty()) {
      html.table(1, ComparisonPart.row("", folders.stream().map(Folder::label)), differences);
    }
    for (int index = 0; index < curves.size(); index++) {
      html.text("h2", alone ? "The loads" : curves.get(index).label());
      html.table(
          0,
          List.of("Offered", "Accepted", "Mean latency", "Latency, p99", "Mean hops", "Saturated"),
          curves.get(index).loads().stream().limit(MOST_LISTED).map(TrafficPart::cells).toList());
      html.folded("What was run", folders.get(index).inputs());
    }
    return answer;
  }

  private static Curve read(Folder folder) {
    return new Curve(
        folder.label(),
        ResultTable.read(folder.mainFile(), "offered").stream()
            .map(
                row ->
                    new Load(
                        row.number("offered"),
                        row.number("accepted"),
                        row.number("mean_latency_ns"),
                        row.number("p99_latency_ns"),
                        row.number("mean_hops"),
                        row.flag("saturated")))
            .sorted(Comparator.comparingDouble(Load::offered))
            .toList());
  }

  private static List<String> cells(Load load) {
    return List.of(
        Figures.number(load.offered()),
        Figures.number(load.accepted()),
        Figures.time(load.mean()),
        Figures.time(load.p99()),
        Figures.number(load.hops()),
        load.saturated() ? "yes" : "no");
  }

  private static String limit(Curve curve) {
    List<Load> loads = curve.loads();
    if (loads.isEmpty()) return "was measured at no load";
    int kept = (int) loads.stream().takeWhile(load -> !load.saturated()).count();
    if (kept == loads.size()) {
      return "keeps up with every load tried, to " + Figures.number(loads.getLast().offered());
    }
    String saturated = Figures.number(loads.get(kept).offered());
    return kept == 0
        ? "is saturated at the lowest load tried, " + saturated
        : "saturates between "
            + Figures.number(loads.get(kept - 1).offered())
            + " and "
            + saturated;
  }

  private static double most(Curve curve) {
    return curve.loads().stream().mapToDouble(Load::accepted).max().orElse(0);
  }

  private static String figures(Curve curve) {
    if (curve.loads().isEmpty()) return "The run ended before its first load was done.";
    Load lowest = curve.loads().getFirst();
    return "It accepted at most %s. At a load of %s, a packet took %s on average."
        .formatted(
            Figures.number(most(curve)),
            Figures.number(lowest.offered()),
            Figures.time(lowest.mean()));
  }

  private static String best(List<Curve> curves) {
    Curve best = Collections.max(curves, Comparator.comparingDouble(TrafficPart::most));
    return curves.stream().flatMap(curve -> curve.loads().stream()).anyMatch(Load::saturated)
        ? "Of the loads tried, "
            + best.label()
            + " accepted the most: "
            + Figures.number(most(best))
        : "No load that was tried saturates these networks";
  }
}
