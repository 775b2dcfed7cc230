package nsim.io.internal.write;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.stats.CollectiveCounts;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.LinkTotals;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.internal.stats.RankTimes;
import nsim.engine.internal.stats.Recorded;
import nsim.engine.pdes.internal.Labels;

/**
 * The columns of the files that {@code nsim run} writes. docs/reference/results.md explains them.
 */
public final class RunFiles {
  /** Written only if there is any warning. */
  public static final String WARNINGS = "warnings.csv";

  static final String ROUTER_NAMES = "router-names.csv";

  private static final List<String> PERCENTILES =
      Stream.concat(
              IntStream.range(0, 100).mapToObj(Integer::toString),
              Stream.of("99.5", "99.9", "99.95", "99.99", "99.999", "100"))
          .toList();

  private static final CsvTable<Recorded> RECORDS =
      new CsvTable<Recorded>()
          .count("rank", Recorded::rank)
          .text("name", Recorded::name)
          .text("value", Recorded::value)
          .time("time_ns", Recorded::time);

  private static final CsvTable<CollectiveCounts.Row> COLLECTIVES =
      new CsvTable<CollectiveCounts.Row>()
          .text("collective", row -> row.kind().collective())
          .count("ranks", row -> row.kind().ranks())
          .text("algorithm", row -> row.kind().algorithm())
          .count("calls", CollectiveCounts.Row::calls)
          .text("min_bytes", row -> row.leastBytes() < 0 ? "" : Long.toString(row.leastBytes()))
          .text("max_bytes", row -> row.mostBytes() < 0 ? "" : Long.toString(row.mostBytes()))
          .text("protocol", row -> row.kind().protocol())
          .text(
              "channels",
              row ->
                  row.kind().protocol().isEmpty() ? "" : Integer.toString(row.kind().channels()));

  private RunFiles() {}

  /** The files by name, with the summary last. */
  public static Map<String, ResultFolder.Content> of(
      Summary summary, EngineFile engine, Map<String, String> details, List<String> warnings) {
    RunResult run = summary.run();
    Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
    files.put("manifest.yaml", YamlFiles.manifest("run", details));
    files.put("config.resolved.yaml", YamlFiles.configuration(run.machine()));
    files.put("ranks.csv", ranks(run.machine().fabric()).of(run.ranks()));
    files.put("records.csv", RECORDS.of(run.records()));
    files.put("collectives.csv", COLLECTIVES.of(run.job().collectiveCounts().rows()::forEach));
    files.put("links.csv", links(run).of(run.links()));
    files.put("dimensions.csv", dimensions(run).of(summary.links().groups()::forEach));
    Fabric fabric = run.machine().fabric();
    FailureFile.addTo(files, fabric);
    if (fabric.hasNames()) files.put(ROUTER_NAMES, routerNames(fabric));
    files.put("latency.csv", latencies(summary));
    files.put(
        "coarse-timeline.csv",
        TimelineTables.overall(run.machine()).of(run.timeline().rows()::forEach));
    if (run.timeline().keepsLinks()) {
      files.put(
          "coarse-link-timeline.csv",
          TimelineTables.profiles(run.machine(), run.timeline().rows()).of(run.linkProfiles()));
    }
    files.put("engine.csv", engine.content());
    if (!warnings.isEmpty()) files.put(WARNINGS, warnings(warnings));
    files.put("summary.csv", summary(run).ofOne(summary));
    return files;
  }

  public static ResultFolder.Content warnings(List<String> warnings) {
    return new CsvTable<String>().text("warning", text -> text).of(warnings::forEach);
  }

  private static ResultFolder.Content routerNames(Fabric fabric) {
    return new CsvTable<Integer>()
        .count("router", router -> router)
        .text("name", fabric::routerName)
        .of(rows -> IntStream.range(0, fabric.routers()).forEach(rows::accept));
  }

  private static CsvTable<RankTimes> ranks(Fabric fabric) {
    CsvTable<RankTimes> table =
        new CsvTable<RankTimes>()
            .count("rank", RankTimes::rank)
            .count("node", RankTimes::node)
            .time("finish_ns", RankTimes::finish)
            .time("compute_ns", RankTimes::compute)
            .time("overhead_ns", RankTimes::overhead)
            .time("wait_ns", RankTimes::waiting)
            .text("ended", rank -> Boolean.toString(rank.ended()));
    return fabric.hasNames() ? table.text("host", rank -> fabric.nodeName(rank.node())) : table;
  }

  private static CsvTable<Summary> summary(RunResult run) {
    CsvTable<Summary> table =
        new CsvTable<Summary>()
            .text("outcome", Summary::outcome)
            .time("simulated_time_ns", Summary::simulatedTime)
            .time("end_time_ns", row -> row.run().end())
            .count("nodes", row -> row.run().machine().topology().nodes())
            .count("ranks", Summary::ranks)
            .count("messages", row -> row.messages().sent())
            .count("packets", row -> row.links().packets())
            .count("packet_hops", row -> row.links().packetHops())
            .count("payload_bytes", row -> row.messages().payloadBytes())
            .ratio(
                "mean_link_throughput_gb_s",
                row ->
                    TimelineTables.throughput(row.links().network().meanBytes(), row.run().end()))
            .ratio("mean_link_utilization", Summary::meanUtilization)
            .ratio("max_link_utilization", Summary::maxUtilization);
    addLatencies(table, "message", row -> row.messages().latencies());
    addLatencies(table, "packet", Summary::packetLatencies);
    table
        .count("network_bytes", row -> row.links().network().bytes())
        .text("credit_stall_ns", row -> stall(row.links().all()));
    return run.machine().bundling().isOn() ? table.text("approximate", _ -> "true") : table;
  }

  private static void addLatencies(
      CsvTable<Summary> table, String subject, Function<Summary, Latencies> latencies) {
    table.time("mean_" + subject + "_latency_ns", row -> latencies.apply(row).mean());
    for (int percent : new int[] {50, 90, 99}) {
      table.time(
          "p" + percent + "_" + subject + "_latency_ns",
          row -> latencies.apply(row).percentile(percent));
    }
    table.time("max_" + subject + "_latency_ns", row -> latencies.apply(row).most());
  }

  private static CsvTable<Map.Entry<MachineTotals.Group, LinkTotals>> dimensions(RunResult run) {
    Function<Map.Entry<MachineTotals.Group, LinkTotals>, LinkClass> link =
        row -> run.utilization().linkClass(row.getKey());
    return new CsvTable<Map.Entry<MachineTotals.Group, LinkTotals>>()
        .text("kind", row -> Labels.of(row.getKey().kind()))
        .text("dimension", row -> row.getKey().dimension())
        .count("links", row -> row.getValue().links())
        .count("packets", row -> row.getValue().packets())
        .count("bytes", row -> row.getValue().bytes())
        .ratio(
            "mean_throughput_gb_s",
            row -> TimelineTables.throughput(row.getValue().meanBytes(), run.end()))
        .ratio(
            "mean_utilization",
            row -> link.apply(row).utilization(row.getValue().meanBytes(), run.end()))
        .ratio(
            "max_utilization",
            row -> link.apply(row).utilization((double) row.getValue().mostBytes(), run.end()))
        .text("credit_stall_ns", row -> stall(row.getValue()));
  }

  private static String stall(LinkTotals links) {
    return new BigDecimal(links.stall(), 3).toPlainString();
  }

  private static ResultFolder.Content latencies(Summary summary) {
    double[] percents = PERCENTILES.stream().mapToDouble(Double::parseDouble).toArray();
    long[] packets = summary.packetLatencies().percentiles(percents);
    long[] messages = summary.messages().latencies().percentiles(percents);
    return new CsvTable<Integer>()
        .text("percentile", PERCENTILES::get)
        .time("packet_latency_ns", row -> packets[row])
        .time("message_latency_ns", row -> messages[row])
        .of(rows -> IntStream.range(0, percents.length).forEach(rows::accept));
  }

  private static CsvTable<LinkUsage> links(RunResult run) {
    Machine machine = run.machine();

    CsvTable<LinkUsage> table =
        new CsvTable<LinkUsage>()
            .count("from", LinkUsage::from)
            .count("to", LinkUsage::to)
            .text("kind", link -> Labels.of(link.kind()))
            .count("port", LinkUsage::port)
            .text("dimension", run.network().links()::dimension)
            .count("packets", LinkUsage::packets)
            .count("bytes", LinkUsage::bytes)
            .ratio("utilization", run::utilization)
            .time("credit_stall_ns", LinkUsage::stall)
            .text(
                "from_coordinates",
                link -> coordinates(machine, link.from(), link.kind() == LinkUsage.Kind.INJECTION))
            .text(
                "to_coordinates",
                link -> coordinates(machine, link.to(), link.kind() == LinkUsage.Kind.EJECTION));
    Fabric fabric = machine.fabric();
    if (!fabric.hasNames()) return table;
    return table
        .text(
            "from_name",
            link ->
                link.kind() == LinkUsage.Kind.INJECTION
                    ? fabric.nodeName(link.from())
                    : fabric.routerName(link.from()))
        .text(
            "to_name",
            link ->
                link.kind() == LinkUsage.Kind.EJECTION
                    ? fabric.nodeName(link.to())
                    : fabric.routerName(link.to()));
  }

  private static String coordinates(Machine machine, int number, boolean isNode) {
    StringJoiner text = new StringJoiner(" ");
    for (int coordinate :
        isNode
            ? machine.topology().nodeCoordinates(number)
            : machine.fabric().routerCoordinates(number)) {
      text.add(Integer.toString(coordinate));
    }
    return text.toString();
  }
}
