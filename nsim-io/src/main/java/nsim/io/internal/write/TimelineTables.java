package nsim.io.internal.write;

import java.util.List;
import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.observe.Utilization;
import nsim.engine.internal.stats.Interval;
import nsim.engine.internal.stats.LinkInterval;
import nsim.engine.internal.stats.LinkProfile;
import nsim.engine.pdes.internal.Labels;

/** The columns of the statistics by time and place. */
final class TimelineTables {
  private static final double PER_MILLE = 1000;

  private TimelineTables() {}

  /** Bytes over picoseconds, in GB/s. */
  static double throughput(double bytes, long picos) {
    return picos == 0 ? 0 : bytes * 1e3 / (double) picos;
  }

  static CsvTable<Interval> overall(Machine machine) {
    double links = (double) Math.max(1, machine.fabric().networkLinks());
    Utilization utilization = new Utilization(machine);
    return new CsvTable<Interval>()
        .time("start_ns", Interval::start)
        .time("end_ns", Interval::end)
        .count("injected_bytes", Interval::injected)
        .count("network_bytes", Interval::networkBytes)
        .count("ejected_bytes", Interval::ejected)
        .ratio(
            "throughput_gb_s", row -> throughput((double) row.ejected(), row.end() - row.start()))
        .ratio(
            "mean_link_throughput_gb_s",
            row -> throughput((double) row.networkBytes() / links, row.end() - row.start()))
        .ratio(
            "mean_link_utilization",
            row -> utilization.mean(row.network(), row.end() - row.start()))
        .ratio(
            "max_link_utilization",
            row -> utilization.ofLoad(row.mostLoad(), row.end() - row.start()))
        .count("buffer_bytes", Interval::bufferedBytes)
        .ratio("mean_buffer_occupancy", row -> utilization.meanOccupancy(row.buffered()))
        .ratio("max_buffer_occupancy", Interval::mostOccupancy);
  }

  static CsvTable<LinkInterval> byLink(Machine machine) {
    List<LinkClass> classes = machine.links().distinct();
    Utilization utilization = new Utilization(machine);
    return new CsvTable<LinkInterval>()
        .time("start_ns", LinkInterval::start)
        .time("end_ns", LinkInterval::end)
        .count("from", LinkInterval::from)
        .count("to", LinkInterval::to)
        .text("kind", row -> Labels.of(row.kind()))
        .count("port", LinkInterval::port)
        .count("bytes", LinkInterval::bytes)
        .ratio("throughput_gb_s", row -> throughput((double) row.bytes(), row.end() - row.start()))
        .ratio(
            "utilization",
            row ->
                classes
                    .get(row.linkClass())
                    .utilization((double) row.bytes(), row.end() - row.start()))
        .count("buffer_bytes", LinkInterval::buffered)
        .ratio(
            "buffer_occupancy",
            row -> utilization.occupancy(classes.get(row.linkClass()), (double) row.buffered()));
  }

  static CsvTable<LinkProfile> profiles(Machine machine, List<Interval> rows) {
    List<double[]> scalesByClass =
        machine.links().distinct().stream()
            .map(
                link ->
                    rows.stream()
                        .mapToDouble(
                            row -> PER_MILLE * link.utilization(1, row.end() - row.start()))
                        .toArray())
            .toList();
    return new CsvTable<LinkProfile>()
        .count("from", row -> row.link().from())
        .count("to", row -> row.link().to())
        .text("kind", row -> Labels.of(row.link().kind()))
        .count("port", row -> row.link().port())
        .text(
            "utilization_per_mille",
            row -> {
              double[] scales = scalesByClass.get(row.link().linkClass());
              StringBuilder text = new StringBuilder();
              for (int index = 0; index < scales.length; index++) {
                text.append(index == 0 ? "" : " ")
                    .append(Math.round(scales[index] * (double) row.bytes()[index]));
              }
              return text.toString();
            });
  }
}
