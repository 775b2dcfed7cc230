package nsim.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of the page that sets several runs against each other. */
final class ComparisonPart {
  private static final int MOST_TOLD = 4;

  private ComparisonPart() {}

  static Answer write(List<Run> runs, Html html) {
    Answer answer = answer(runs);
    html.text("p", "A comparison of " + runs.size() + " runs", "class", "context");
    answer.writeTo(html, "h1", runs.stream().allMatch(Run::finished));

    List<Map<String, String>> figures = runs.stream().map(RunPart::figures).toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Outcome", runs.stream().map(run -> run.summary().word("outcome"))));
    for (String name : figures.getFirst().keySet()) {
      rows.add(row(name, figures.stream().map(values -> values.getOrDefault(name, ""))));
    }
    rows.add(
        row(
            "Packet hops",
            runs.stream().map(run -> Figures.count(run.summary().whole("packet_hops")))));
    rows.addAll(CollectivesPart.compare(runs));
    rows.addAll(RecordsPart.compare(runs));
    rows.addAll(Folder.differences(runs.stream().map(Run::folder).toList()));
    html.table(1, row("", runs.stream().map(run -> run.folder().label())), rows);

    List<String> charts = new ArrayList<>(List.of("comparedTimes"));
    if (runs.stream().anyMatch(run -> run.data().containsKey("latency"))) {
      charts.add("comparedLatency");
    }
    if (runs.stream().anyMatch(run -> run.data().containsKey("timeline"))) {
      charts.addAll(List.of("comparedBusiest", "comparedThroughput"));
    }
    html.charts(0, charts);

    html.text("h2", "Each run");
    html.open("nav", "class", "tabs");
    runs.forEach(run -> html.text("button", run.folder().label(), "type", "button"));
    html.close("nav");
    for (int index = 0; index < runs.size(); index++) {
      html.open("section", "class", "tab");
      RunPart.write(runs.get(index), index, "h3", html);
      html.close("section");
    }
    return answer;
  }

  static List<String> row(String name, Stream<String> cells) {
    return Stream.concat(Stream.of(name), cells).toList();
  }

  /** Only a finished run has a time to compare. */
  private static Answer answer(List<Run> runs) {
    List<Run> ranked =
        runs.stream().filter(Run::finished).sorted(Comparator.comparingDouble(Run::time)).toList();
    List<String> paragraphs = new ArrayList<>();
    boolean placedAlike =
        runs.stream().map(run -> run.folder().placement()).distinct().count() == 1;
    for (Run run : ranked.subList(0, Math.min(MOST_TOLD, ranked.size()))) {
      String link =
          run.hottest().isEmpty()
              ? ""
              : " Its busiest link, %s, sets a bound of %s."
                  .formatted(run.hottest().getFirst().name(), Figures.time(run.boundNanos()));
      String placed =
          run.folder().placement().filter(_ -> !placedAlike).map(" with %s"::formatted).orElse("");
      paragraphs.add(
          run.folder().label() + " finished in " + Figures.time(run.time()) + placed + "." + link);
    }
    String unfinished =
        runs.stream()
            .filter(run -> !run.finished())
            .map(run -> run.folder().label() + " (" + run.summary().word("outcome") + ")")
            .collect(Collectors.joining(", "));
    if (!unfinished.isEmpty()) {
      paragraphs.add("These did not finish, and are not ranked: " + unfinished + ".");
    }
    return new Answer(headline(ranked), paragraphs)
        .warnedBy(runs.stream().map(Run::folder).toList());
  }

  private static String headline(List<Run> ranked) {
    if (ranked.isEmpty()) return "None of these runs finished";
    Run fastest = ranked.getFirst();
    Run slowest = ranked.getLast();
    if (ranked.size() == 1) return "Only " + fastest.folder().label() + " finished";
    if (fastest.time() == slowest.time()) {
      return "The finished runs all took " + Figures.time(fastest.time());
    }
    String gain =
        slowest.time() < 1.1 * fastest.time() || fastest.time() == 0
            ? "took " + Figures.percent(1 - fastest.time() / slowest.time()) + " less time than"
            : "is " + Figures.ratio(slowest.time() / fastest.time()) + " times as fast as";
    return "%s %s %s%s"
        .formatted(
            fastest.folder().label(),
            gain,
            slowest.folder().label(),
            ranked.size() > 2 ? ", the slowest" : "");
  }
}
