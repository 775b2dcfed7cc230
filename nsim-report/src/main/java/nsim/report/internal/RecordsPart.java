package nsim.report.internal;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import nsim.io.internal.read.result.ResultRow;

/** The part of the page that shows what a program recorded. */
final class RecordsPart {
  private static final int MOST_NAMES = 32;
  private static final int LONGEST_VALUE = 120;

  /** All that records.csv has under one name. */
  static final class Recorded {
    private final DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
    private long count;
    private int firstRank = Integer.MAX_VALUE;
    private String last = "";

    private void add(ResultRow row) {
      count++;
      OptionalDouble number = row.has("value") ? row.asNumber("value") : OptionalDouble.empty();
      number.stream().filter(Double::isFinite).forEach(numbers);
      if (row.count("rank") > firstRank) return;
      firstRank = row.count("rank");
      last = Figures.shortened(row.optional("value"), LONGEST_VALUE);
    }

    private boolean hasSpread() {
      return count > 1 && numbers.getCount() == count;
    }

    private List<String> cells(String name) {
      return Stream.concat(
              Stream.of(name, last, Integer.toString(firstRank), Figures.count((double) count)),
              Stream.of(numbers.getMin(), numbers.getAverage(), numbers.getMax())
                  .map(value -> hasSpread() ? Figures.number(value) : ""))
          .toList();
    }
  }

  private RecordsPart() {}

  /** One name more than is shown, if there are more. */
  static Map<String, Recorded> read(Folder folder) {
    Map<String, Recorded> all = new LinkedHashMap<>();
    folder.forEach(
        "records.csv",
        "rank",
        row -> {
          String name = row.optional("name");
          if (all.size() <= MOST_NAMES || all.containsKey(name)) {
            all.computeIfAbsent(name, _ -> new Recorded()).add(row);
          }
        });
    return all;
  }

  static void write(Map<String, Recorded> all, Html html) {
    if (all.isEmpty()) return;
    html.text("h2", "What the program recorded");
    List<String> head =
        List.of("Name", "Last value", "Of rank", "Values in all", "Least", "Mean", "Most");
    int columns =
        all.values().stream().anyMatch(Recorded::hasSpread) ? head.size() : head.indexOf("Least");
    html.table(
        2,
        head.subList(0, columns),
        all.entrySet().stream()
            .limit(MOST_NAMES)
            .map(entry -> entry.getValue().cells(entry.getKey()).subList(0, columns))
            .toList());
    if (all.size() > MOST_NAMES) html.note("records.csv has more names.");
  }

  /** A row for each name, with each run's last value of the first rank that has any. */
  static List<List<String>> compare(List<Run> runs) {
    return runs.stream()
        .flatMap(run -> run.records().keySet().stream())
        .distinct()
        .limit(MOST_NAMES)
        .map(
            name ->
                ComparisonPart.row(
                    "Recorded " + name,
                    runs.stream()
                        .map(
                            run ->
                                Optional.ofNullable(run.records().get(name))
                                    .map(one -> one.last)
                                    .orElse("–"))))
        .toList();
  }
}
