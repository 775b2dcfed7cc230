package nsim.report.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nsim.io.internal.read.result.ResultRow;
import nsim.io.internal.read.result.ResultTable;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/**
 * The part of the page that shows the curves of sweeps. Several are one sweep over their folders.
 */
final class SweepPart {
  private static final int MOST_CELLS = 80_000;
  private static final int MOST_LISTED = 200;
  private static final String TIME = "simulated_time_ns";
  private static final String FOLDER = "sweep folder";

  /**
   * A varied name.
   *
   * @param numbers what its values come to in its unit; none unless all are of one kind
   */
  record Varied(String name, List<String> values, List<Double> numbers, String unit) {
    /** Where each value stands among the others. */
    Map<String, Double> places() {
      return IntStream.range(0, values.size())
          .boxed()
          .collect(
              Collectors.toMap(
                  values::get, at -> numbers.isEmpty() ? (double) at : numbers.get(at)));
    }
  }

  /** A finished point: its place among each name's values, and its results. */
  record Result(List<Integer> at, List<@Nullable Double> values) {}

  record Row(Map<String, String> varied, ResultRow cells) {
    boolean finished() {
      return cells.word("outcome").equals("finished");
    }

    String value(String name) {
      return varied.getOrDefault(name, "–");
    }

    String describe() {
      return varied.entrySet().stream()
          .map(entry -> entry.getKey() + "=" + entry.getValue())
          .collect(Collectors.joining(", "));
    }
  }

  private SweepPart() {}

  static Answer write(List<Folder> folders, Html html, Map<String, Object> data) {
    List<Row> rows = new ArrayList<>();
    for (Folder folder : folders) {
      for (ResultRow cells : ResultTable.read(folder.mainFile(), "outcome")) {
        Map<String, String> varied = new LinkedHashMap<>();
        cells.columns().stream()
            .takeWhile(column -> !column.equals("outcome"))
            .forEach(column -> varied.put(column, cells.text(column)));
        if (folders.size() > 1) varied.put(FOLDER, folder.label());
        rows.add(new Row(varied, cells));
      }
    }
    List<String> names =
        rows.stream().flatMap(row -> row.varied().keySet().stream()).distinct().toList();
    List<Row> finished = rows.stream().filter(Row::finished).toList();
    Contest contest = new Contest(varied(names, finished), finished);
    Answer answer = answer(rows, finished, contest).warnedBy(folders);
    String program = folders.getFirst().manifest().get("program", "");
    html.text(
        "p",
        folders.stream().map(Folder::label).collect(Collectors.joining(", "))
            + " · a sweep"
            + (program.isEmpty() || folders.size() > 1 ? "" : " of " + program)
            + " over "
            + String.join(", ", names),
        "class",
        "context");
    answer.writeTo(html, "h1", finished.size() == rows.size());
    if (!finished.isEmpty() && !names.isEmpty()) chart(names, finished, html, data);
    if (contest.hasWinners()) contest.writeTable(html);
    table(names, rows, html);
    folders.forEach(folder -> html.folded("What was run in " + folder.label(), folder.inputs()));
    return answer;
  }

  private static Answer answer(List<Row> rows, List<Row> finished, Contest contest) {
    List<String> paragraphs = new ArrayList<>();
    String headline = "None of " + Figures.count(rows.size(), "point") + " finished";
    if (!finished.isEmpty()) {
      Comparator<Row> byTime = Comparator.comparingDouble(row -> row.cells().number(TIME));
      Row fastest = Collections.min(finished, byTime);
      Row slowest = Collections.max(finished, byTime);
      String least = Figures.time(fastest.cells().number(TIME));
      String most = Figures.time(slowest.cells().number(TIME));
      headline =
          Figures.count(finished.size(), "point")
              + " finished in "
              + (least.equals(most) ? least : least + " to " + most);
      if (contest.hasWinners()) {
        paragraphs.addAll(contest.paragraphs());
        paragraphs.add(headline + ".");
        headline = contest.headline();
      } else if (!least.equals(most) && !contest.hasConditions()) {
        paragraphs.add(
            "The fastest has "
                + fastest.describe()
                + ". The slowest has "
                + slowest.describe()
                + ".");
      }
    }
    Map<String, Long> others =
        rows.stream()
            .filter(row -> !row.finished())
            .collect(
                Collectors.groupingBy(
                    row -> row.cells().word("outcome"), TreeMap::new, Collectors.counting()));
    if (!others.isEmpty()) {
      StringJoiner counts = new StringJoiner(", ");
      others.forEach((outcome, count) -> counts.add(count + " " + outcome));
      paragraphs.add("The curves leave out what did not finish: " + counts + ".");
    }
    return new Answer(headline, paragraphs);
  }

  private static void chart(
      List<String> names, List<Row> finished, Html html, Map<String, Object> data) {
    List<String> measures =
        finished.stream()
            .flatMap(
                row ->
                    row.cells().columns().stream()
                        .filter(
                            column ->
                                !row.varied().containsKey(column) && measure(row, column) != null))
            .distinct()
            .toList();
    int most = MOST_CELLS / (measures.size() + names.size());
    List<Row> drawn = finished.subList(0, Math.min(most, finished.size()));
    List<Varied> varied = varied(names, drawn);
    List<Result> results = new ArrayList<>();
    for (Row row : drawn) {
      List<@Nullable Double> values = new ArrayList<>();
      for (String column : measures) values.add(measure(row, column));
      results.add(
          new Result(
              varied.stream().map(axis -> axis.values().indexOf(row.value(axis.name()))).toList(),
              values));
    }
    data.put(
        "sweep", new TreeMap<>(Map.of("varied", varied, "measures", measures, "points", results)));
    html.chart("sweep", 0);
    if (drawn.size() < finished.size()) {
      html.note("Only the first " + Figures.count(most, "point") + " are drawn.");
    }
    if (names.contains("seed")) {
      html.note(
          "Unless the seed is on an axis, a point is the mean over seeds, and its whisker runs from"
              + " the least to the most.");
    }
  }

  private static @Nullable Double measure(Row row, String column) {
    OptionalDouble value =
        row.cells().has(column) ? row.cells().asNumber(column) : OptionalDouble.empty();
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static List<Varied> varied(List<String> names, List<Row> rows) {
    return names.stream()
        .map(name -> varied(name, rows.stream().map(row -> row.value(name)).distinct().toList()))
        .toList();
  }

  private static Varied varied(String name, List<String> values) {
    Map<String, ToDoubleFunction<String>> units = new LinkedHashMap<>();
    units.put("", text -> Values.number(text).doubleValue());
    units.put("B", text -> (double) Quantities.bytes(text));
    units.put("ns", text -> Quantities.picos(text) / 1e3);
    units.put("GB/s", text -> Quantities.bytesPerSecond(text).doubleValue() / 1e9);
    for (Map.Entry<String, ToDoubleFunction<String>> unit : units.entrySet()) {
      try {
        return new Varied(
            name,
            values,
            values.stream().map(unit.getValue()::applyAsDouble).toList(),
            unit.getKey());
      } catch (BadValueException other) {
        // The next unit is tried.
      }
    }
    return new Varied(name, values, List.of(), "");
  }

  private static void table(List<String> names, List<Row> rows, Html html) {
    html.text("h2", "The points");
    List<String> head = new ArrayList<>(names);
    head.addAll(List.of("Outcome", "Simulated time", "Busiest link's use", "Mean link use"));
    List<List<String>> lines = new ArrayList<>();
    for (Row row : rows.subList(0, Math.min(MOST_LISTED, rows.size()))) {
      ResultRow cells = row.cells();
      List<String> line = new ArrayList<>(names.stream().map(row::value).toList());
      line.add(cells.word("outcome") + (cells.has("error") ? ": " + cells.text("error") : ""));
      line.add(cells.has(TIME) ? Figures.time(cells.number(TIME)) : "");
      for (String column : List.of("max_link_utilization", "mean_link_utilization")) {
        line.add(cells.has(column) ? Figures.percent(cells.number(column)) : "");
      }
      lines.add(line);
    }
    html.table(names.size() + 1, head, lines);
    html.note(
        (rows.size() > MOST_LISTED
                ? "sweep.csv has the other "
                    + Figures.count(rows.size() - MOST_LISTED, "point")
                    + ". "
                : "")
            + "For the map of one point, give nsim report the folder that its row of sweep.csv"
            + " names.");
  }
}
