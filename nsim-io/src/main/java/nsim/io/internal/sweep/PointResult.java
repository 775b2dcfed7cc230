package nsim.io.internal.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import nsim.io.internal.read.TextFile;
import nsim.io.internal.read.result.ResultRow;
import nsim.io.internal.read.result.ResultTable;

/**
 * What a point's folder holds.
 *
 * @param summary the cells of its summary.csv; none if the run left no results
 * @param recorded the last value that rank 0 recorded under each name
 * @param error the first line of what went wrong
 */
record PointResult(Map<String, String> summary, Map<String, String> recorded, String error) {
  static final String OUTCOME = "outcome";
  static final String INTERRUPTED = "interrupted";

  private static final int MOST_RECORDED = 32;
  private static final int LONGEST_ERROR = 1 << 24;

  static PointResult read(Path folder) {
    Path errorFile = folder.resolve(SweepFolder.ERROR);
    String error =
        Files.exists(errorFile)
            ? TextFile.read(errorFile, LONGEST_ERROR).lines().findFirst().orElse("")
            : "";
    Path file = folder.resolve("summary.csv");
    if (!Files.exists(file)) return new PointResult(Map.of(), Map.of(), error);
    ResultRow row = ResultTable.readOne(file, OUTCOME);
    // What a run had reached at Ctrl-C is no result of its inputs.
    if (row.word(OUTCOME).equals(INTERRUPTED)) return new PointResult(Map.of(), Map.of(), "");
    return new PointResult(row.cells(), recorded(folder.resolve("records.csv")), error);
  }

  private static Map<String, String> recorded(Path file) {
    Map<String, String> recorded = new LinkedHashMap<>();
    if (!Files.exists(file)) return recorded;
    ResultTable.forEach(
        file,
        "rank",
        row -> {
          if (row.count("rank") != 0) return;
          String name = row.text("name");
          if (recorded.size() < MOST_RECORDED || recorded.containsKey(name)) {
            recorded.put(name, row.optional("value"));
          }
        });
    return recorded;
  }

  String outcome() {
    return summary.getOrDefault(OUTCOME, error.isEmpty() ? INTERRUPTED : "failed");
  }

  /** A run that left no results may have lacked only memory or disk, so it is worth another try. */
  boolean isFinal() {
    return !summary.isEmpty() && (outcome().equals("finished") || !error.isEmpty());
  }
}
