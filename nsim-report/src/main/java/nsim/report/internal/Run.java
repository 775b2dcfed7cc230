package nsim.report.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nsim.engine.internal.machine.Fabric;
import nsim.io.internal.read.result.ResultRow;
import nsim.io.internal.read.result.ResultTable;
import nsim.report.internal.map.HeatMap;
import nsim.report.internal.map.RunLinks;

/** What the report keeps of the folder of one {@code nsim run}. */
record Run(
    Folder folder,
    ResultRow summary,
    Answer answer,
    double boundNanos,
    List<Links.Named> hottest,
    List<CollectivesPart.Calls> collectives,
    List<FailuresPart.Failure> failures,
    Map<String, RecordsPart.Recorded> records,
    List<HeatMap> maps,
    Map<String, Object> data) {
  /** The names of the first map and of the second, in the data and among the charts. */
  static final List<String> MAPS = List.of("map", "otherMap");

  static Run read(Folder folder, int mapBytes) {
    ResultRow summary = ResultTable.readOne(folder.mainFile(), "outcome");
    Links links = new Links(folder);
    Map<String, double[]> timeline = Series.timeline(folder);
    Map<String, double[]> ranks = Series.ranks(folder, summary.count("ranks"));
    Optional<Fabric> fabric = folder.fabric();
    Verdict verdict = new Verdict(folder, summary, links, new Spread(links, fabric));
    int matrixBytes = mapBytes / 8;
    List<HeatMap> maps =
        links.loads().isEmpty()
            ? List.of()
            : new RunLinks(
                    folder.path(),
                    fabric,
                    folder.jobShape(fabric),
                    links.loads(),
                    links.routerNames(),
                    summary.number("end_time_ns"))
                .maps(mapBytes - matrixBytes);

    Map<String, Object> data = new LinkedHashMap<>();
    data.put("label", folder.label());
    data.put("outcome", summary.word("outcome"));
    data.put("time", summary.number("simulated_time_ns"));
    data.put("bound", verdict.linkBound());
    List<FailuresPart.Failure> failures = FailuresPart.read(folder);
    for (HeatMap map : maps) {
      map.markFailures(
          FailuresPart.cables(failures, "slow"), FailuresPart.cables(failures, "dead"));
      data.put(MAPS.get(maps.indexOf(map)), map.data());
    }
    if (!links.names().isEmpty()) data.put("names", links.names());
    RankMatrix.read(folder, summary.count("ranks"), matrixBytes)
        .ifPresent(matrix -> data.put("rankMatrix", matrix));
    if (!ranks.isEmpty()) data.put("ranks", ranks);
    if (summary.whole("packets") > 0) {
      if (!timeline.isEmpty()) data.put("timeline", timeline);
      putRows(
          data,
          "dimensions",
          Series.rows(
              folder,
              "dimensions.csv",
              List.of("mean_utilization", "max_utilization"),
              List.of("kind", "dimension")));
    }
    if (summary.number("max_message_latency_ns") + summary.number("max_packet_latency_ns") > 0) {
      putRows(
          data,
          "latency",
          Series.rows(
              folder,
              "latency.csv",
              List.of("percentile", "packet_latency_ns", "message_latency_ns"),
              List.of()));
    }
    return new Run(
        folder,
        summary,
        verdict.answer(timeline, ranks),
        verdict.linkBound(),
        links.hottest(),
        CollectivesPart.read(folder),
        failures,
        RecordsPart.read(folder),
        maps,
        data);
  }

  private static void putRows(
      Map<String, Object> data, String name, List<Map<String, Object>> rows) {
    if (!rows.isEmpty()) data.put(name, rows);
  }

  boolean finished() {
    return summary.word("outcome").equals("finished");
  }

  double time() {
    return summary.number("simulated_time_ns");
  }
}
