package nsim.benchmarks.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One part's figures, as a section of the performance page. */
final class FigureTable {
  /** A cell that says what was aimed at, and whether that was reached. */
  record Target(String text, boolean met) {
    static Target atMost(double figure, double limit) {
      return new Target("at most " + limit, figure <= limit);
    }
  }

  private final String title;
  private final String caption;
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  FigureTable(String title, String caption, String... columns) {
    this.title = title;
    this.caption = caption;
    this.columns = List.of(columns);
  }

  /** Takes text, counts, measured figures as doubles, and targets. Missing cells are empty. */
  void row(Object... cells) {
    rows.add(
        Stream.concat(Stream.of(cells), Stream.generate(() -> "")).limit(columns.size()).toList());
  }

  /** Targets are left out of a table whose sizes are not those that they were set for. */
  String markdown(boolean withTargets) {
    int width = columns.size() - (!withTargets && columns.getLast().equals("Target") ? 1 : 0);
    return "### %s\n\n%s\n\n%s|%s\n%s"
        .formatted(
            title,
            caption,
            line(columns, width),
            "---|".repeat(width),
            rows.stream().map(row -> line(row, width)).collect(Collectors.joining()));
  }

  private static String line(List<?> cells, int width) {
    return cells.stream()
        .limit(width)
        .map(FigureTable::cell)
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  static String cell(Object value) {
    return switch (value) {
      case Target target -> target.text() + (target.met() ? ": met" : ": **missed**");
      case Double figure when !Double.isFinite(figure) -> "not measured";
      case Double figure ->
          String.format(Locale.ROOT, "%,." + decimals(Math.abs(figure)) + "f", figure);
      case Number count -> String.format(Locale.ROOT, "%,d", count.longValue());
      default -> value.toString();
    };
  }

  private static int decimals(double figure) {
    return figure >= 100 ? 0 : figure >= 10 ? 1 : figure >= 0.1 ? 2 : 3;
  }
}
