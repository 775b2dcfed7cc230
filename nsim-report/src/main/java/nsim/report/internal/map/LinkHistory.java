package nsim.report.internal.map;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import nsim.io.internal.read.result.ResultRow;
import nsim.io.internal.read.result.ResultTable;

/** Each link's mean utilization in each of a few periods, from the finer of a run's timelines. */
record LinkHistory(Periods periods, Map<LinkId, float[]> utilization) {
  static Optional<LinkHistory> read(Path folder, int mostPeriods) {
    Path fineFile = folder.resolve("link-timeline.csv");
    Path coarseFile = folder.resolve("coarse-link-timeline.csv");
    Optional<Periods> fine =
        Periods.of(folder.resolve("timeline.csv")).filter(_ -> Files.exists(fineFile));
    Optional<Periods> coarse =
        Periods.of(folder.resolve("coarse-timeline.csv")).filter(_ -> Files.exists(coarseFile));
    int coarseCount = coarse.map(periods -> periods.atMost(mostPeriods).count()).orElse(0);
    if (fine.isPresent() && fine.get().atMost(mostPeriods).count() > coarseCount) {
      LinkHistory history = new LinkHistory(fine.get().atMost(mostPeriods), new HashMap<>());
      ResultTable.forEach(
          fineFile,
          "start_ns",
          row ->
              history.add(
                  history.of(row),
                  row.number("start_ns"),
                  row.number("end_ns"),
                  row.number("utilization")));
      return Optional.of(history);
    }
    return coarse.map(
        periods -> {
          LinkHistory history = new LinkHistory(periods.atMost(mostPeriods), new HashMap<>());
          ResultTable.forEach(coarseFile, "from", row -> history.addCoarse(row, periods));
          return history;
        });
  }

  private float[] of(ResultRow row) {
    return utilization.computeIfAbsent(LinkId.of(row), _ -> new float[periods.count()]);
  }

  private void add(float[] link, double from, double to, double share) {
    link[periods.around(from, to)] += (float) (share * periods.share(from, to));
  }

  private void addCoarse(ResultRow row, Periods coarse) {
    String column = "utilization_per_mille";
    String[] values = row.text(column).split(" ", -1);
    if (values.length < coarse.count()) {
      throw row.refuse(column, "it lacks a value for some row of coarse-timeline.csv");
    }
    float[] link = of(row);
    try {
      for (int period = 0; period < coarse.count(); period++) {
        add(
            link,
            coarse.start(period),
            coarse.start(period + 1),
            Integer.parseInt(values[period]) / 1000.0);
      }
    } catch (NumberFormatException bad) {
      throw row.refuse(column, "write whole numbers separated by spaces");
    }
  }
}
