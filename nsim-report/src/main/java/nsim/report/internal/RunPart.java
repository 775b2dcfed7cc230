package nsim.report.internal;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import nsim.io.internal.read.result.ResultRow;
import nsim.report.internal.map.HeatMap;

/** The part of the page that shows one run. */
final class RunPart {
  private RunPart() {}

  static void write(Run run, int index, String heading, Html html) {
    ResultRow summary = run.summary();
    Folder folder = run.folder();
    StringJoiner context = new StringJoiner(" · ");
    context
        .add(folder.label())
        .add(folder.machine() + " of " + Figures.count(summary.whole("nodes"), "node"));
    Optional.ofNullable(folder.settings().get("routing.algorithm"))
        .ifPresent(name -> context.add(name + " routing"));
    folder.placement().ifPresent(context::add);
    folder
        .manifest()
        .section("parameters")
        .forEach((name, value) -> context.add(name + "=" + value));
    html.text("p", context.toString(), "class", "context");
    run.answer().writeTo(html, heading, run.finished());
    html.open("dl", "class", "figures");
    figures(run)
        .forEach(
            (name, value) -> {
              html.open("div");
              html.text("dt", name);
              html.text("dd", value);
              html.close("div");
            });
    html.close("dl");
    FailuresPart.write(run.failures(), html);
    CollectivesPart.write(run.collectives(), html);

    RecordsPart.write(run.records(), html);
    if (!run.maps().isEmpty()) maps(run, index, html);
    charts(run, index, html, "Who sent to whom", "rankMatrix", "rankMatrix");
    if (!Files.exists(folder.path().resolve("messages.csv")) && !run.maps().isEmpty()) {
      html.note("Run with --messages for a matrix of the traffic from each rank to each other.");
    }
    charts(run, index, html, "When it came", "timeline", "utilization", "throughput", "buffers");
    List<String> spreads =
        Stream.of("dimensions", "latency").filter(run.data()::containsKey).toList();
    if (!spreads.isEmpty()) {
      html.text("h2", "How load and latency are spread");
      html.charts(index, spreads);
    }
    charts(run, index, html, "What the ranks did", "ranks", "ranks");
    List<String> absent =
        Stream.of(
                "links.csv",
                "coarse-timeline.csv",
                "dimensions.csv",
                "latency.csv",
                "ranks.csv",
                "config.resolved.yaml")
            .filter(file -> !Files.exists(folder.path().resolve(file)))
            .toList();
    if (!absent.isEmpty()) {
      html.note("What needs these missing files is left out: " + String.join(", ", absent) + ".");
    }
    html.folded("What was run", folder.inputs());
    html.folded("summary.csv", summary.cells());
  }

  static Map<String, String> figures(Run run) {
    ResultRow summary = run.summary();
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("Simulated time", Figures.time(run.time()));
    figures.put("Busiest link's bound", Figures.time(run.boundNanos()));
    figures.put("Busiest link's use", Figures.percent(summary.number("max_link_utilization")));
    figures.put("Mean link use", Figures.percent(summary.number("mean_link_utilization")));
    figures.put("Messages", Figures.count(summary.whole("messages")));
    figures.put("Payload", Figures.bytes(summary.whole("payload_bytes")));
    figures.put("p99 message latency", Figures.time(summary.number("p99_message_latency_ns")));
    return figures;
  }

  private static void charts(
      Run run, int index, Html html, String title, String needs, String... names) {
    if (!run.data().containsKey(needs)) return;
    html.text("h2", title);
    html.charts(index, List.of(names));
  }

  private static void maps(Run run, int index, Html html) {
    html.text("h2", "Where the load is");
    for (int at = 0; at < run.maps().size(); at++) {
      HeatMap map = run.maps().get(at);
      if (at > 0) {
        html.open("details");
        html.text("summary", map.title());
      }
      html.chart(Run.MAPS.get(at), index);
      html.note(map.caption());
      if (at > 0) html.close("details");
    }
    hottest(run, html);
  }

  private static void hottest(Run run, Html html) {
    html.text("h2", "The hottest links");
    html.table(
        2,
        List.of("Link", "Dimension", "Carried", "Utilization", "Stalled for credit"),
        run.hottest().stream()
            .map(
                link ->
                    List.of(
                        link.name(),
                        link.load().dimension(),
                        Figures.bytes(link.load().bytes()),
                        Figures.percent(link.load().utilization()),
                        Figures.time(link.load().stallNanos())))
            .toList());
    html.note(
        "A link that stalls for credit is held up by a full buffer further on. The cause is a busy"
            + " link that does not stall.");
  }
}
