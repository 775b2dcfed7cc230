package nsim.report.internal;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import nsim.report.internal.map.Periods;

/** The columns of a run's smaller files, cut down to what a chart can show. */
final class Series {
  private static final int MOST_PERIODS = 240;
  private static final int MOST_BARS = 128;
  private static final int MOST_ROWS = 400;
  private static final List<String> TIMELINE =
      List.of(
          "throughput_gb_s",
          "mean_link_utilization",
          "max_link_utilization",
          "mean_buffer_occupancy",
          "max_buffer_occupancy");

  private Series() {}

  /**
   * The finer timeline. Where periods are joined, a maximum is their highest and all else their
   * mean.
   */
  static Map<String, double[]> timeline(Folder folder) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Optional<Periods> fine = Periods.of(folder.path().resolve("timeline.csv"));
    Optional<Periods> coarse = Periods.of(folder.path().resolve("coarse-timeline.csv"));
    // Without its links' own timeline, the coarse one has only a bound on the busiest.
    boolean exact = Files.exists(folder.path().resolve("coarse-link-timeline.csv"));
    boolean finer =
        fine.map(Periods::count).orElse(0)
            > coarse.filter(_ -> exact).map(Periods::count).orElse(0);
    Periods periods = (finer ? fine : coarse).map(all -> all.atMost(MOST_PERIODS)).orElse(null);
    if (periods == null) return columns;
    columns.put(
        "edges", IntStream.rangeClosed(0, periods.count()).mapToDouble(periods::start).toArray());
    folder.forEach(
        finer ? "timeline.csv" : "coarse-timeline.csv",
        "start_ns",
        row -> {
          double from = row.number("start_ns");
          double to = row.number("end_ns");
          int period = periods.around(from, to);
          for (String name : TIMELINE) {
            double[] values = columns.computeIfAbsent(name, _ -> new double[periods.count()]);
            if (name.startsWith("max_")) {
              values[period] = Math.max(values[period], row.number(name));
            } else values[period] += row.number(name) * periods.share(from, to);
          }
        });
    if (!finer && !exact) {
      columns.put("max_link_bound", Objects.requireNonNull(columns.remove("max_link_utilization")));
    }
    return columns;
  }

  /**
   * The mean times of equal groups of ranks, with each group's first rank and its latest finish.
   */
  static Map<String, double[]> ranks(Folder folder, int ranks) {
    int size = Math.max(1, Math.ceilDiv(ranks, MOST_BARS));
    int groups = Math.ceilDiv(ranks, size);
    Map<String, double[]> columns = new LinkedHashMap<>();
    folder.forEach(
        "ranks.csv",
        "rank",
        row -> {
          if (row.count("rank") >= ranks) throw row.refuse("rank", "summary.csv has fewer ranks");
          int group = row.count("rank") / size;
          for (String name : List.of("compute_ns", "overhead_ns", "wait_ns")) {
            columns.computeIfAbsent(name, _ -> new double[groups])[group] +=
                row.number(name) / Math.min(size, ranks - group * size);
          }
          double[] finish = columns.computeIfAbsent("finish_ns", _ -> new double[groups]);
          finish[group] = Math.max(finish[group], row.number("finish_ns"));
        });
    if (!columns.isEmpty()) {
      columns.put(
          "edges",
          IntStream.rangeClosed(0, groups)
              .mapToDouble(group -> Math.min(ranks, group * size))
              .toArray());
    }
    return columns;
  }

  /** The rows of a short file, with the cells of some columns of numbers and some of text. */
  static List<Map<String, Object>> rows(
      Folder folder, String file, List<String> numbers, List<String> texts) {
    List<Map<String, Object>> rows = new ArrayList<>();
    folder.forEach(
        file,
        numbers.getFirst(),
        row -> {
          if (rows.size() == MOST_ROWS) return;
          Map<String, Object> cells = new LinkedHashMap<>();
          numbers.forEach(name -> cells.put(name, row.number(name)));
          texts.forEach(name -> cells.put(name, row.text(name)));
          rows.add(cells);
        });
    return rows;
  }
}
