package nsim.io.internal.sweep;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import nsim.io.internal.write.CsvTable;
import nsim.io.internal.write.ResultFolder;

/** The columns of sweep.csv. docs/how-to/sweeps.md explains them. */
final class SweepTable {
  private static final int MOST_RECORDED = 64;

  private SweepTable() {}

  static ResultFolder.Content of(List<Point> points, List<PointResult> results) {
    Set<String> summary = new LinkedHashSet<>(List.of(PointResult.OUTCOME, "simulated_time_ns"));
    Set<String> recorded = new LinkedHashSet<>();
    for (PointResult result : results) {
      summary.addAll(result.summary().keySet());
      recorded.addAll(result.recorded().keySet());
    }
    Set<String> taken = new HashSet<>(summary);
    taken.addAll(List.of("folder", "error"));
    List<RunArgument> axes = points.getFirst().varied();
    axes.stream()
        .filter(axis -> axis.kind() != RunArgument.Kind.PARAMETER)
        .map(RunArgument::name)
        .forEach(taken::add);

    CsvTable<Integer> table = new CsvTable<>();
    for (int index = 0; index < axes.size(); index++) {
      int axis = index;
      RunArgument input = axes.get(axis);
      boolean clashes =
          input.kind() == RunArgument.Kind.PARAMETER
              && taken.contains(input.name().toLowerCase(Locale.ROOT));
      table.text(
          clashes ? input.key() : input.name(), row -> points.get(row).varied().get(axis).value());
    }
    // Varied ranks are the summary's ranks, and stand once.
    summary.removeAll(table.names());
    for (String column : summary) {
      table.text(
          column,
          row ->
              column.equals(PointResult.OUTCOME)
                  ? results.get(row).outcome()
                  : results.get(row).summary().getOrDefault(column, ""));
    }
    recorded.stream()
        .limit(MOST_RECORDED)
        .forEach(
            name ->
                table.text(
                    "recorded." + name.replaceAll("[,;|\"\\p{Cntrl}]", "_"),
                    row -> results.get(row).recorded().getOrDefault(name, "")));
    table.text("folder", row -> SweepFolder.POINTS + "/" + points.get(row).name());
    table.text("error", row -> results.get(row).error());
    return table.of(rows -> IntStream.range(0, points.size()).forEach(rows::accept));
  }
}
