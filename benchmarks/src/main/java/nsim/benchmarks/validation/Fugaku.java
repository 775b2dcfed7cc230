package nsim.benchmarks.validation;

import java.util.List;
import nsim.benchmarks.page.PageContent.Table;

/** Ping-pong on {@code fugaku.yaml}, beside the real machine's. */
final class Fugaku {
  private static final long LARGE = 64 * 1024;

  private final Bench bench;

  Fugaku(Bench bench) {
    this.bench = bench;
  }

  void write(ValidationPage page) {
    Table table = page.content.table("fugaku", "Bytes", "Fugaku, µs", "nsim, µs", "Error");
    List<Bench.Row> rows = bench.reference("fugaku-ping-pong.csv");
    double sum = 0;
    double worstLarge = 0;
    for (Bench.Row row : rows) {
      double micros =
          bench.recorded(
                  "fugaku.yaml", "ping-pong --ranks 2 bytes=" + row.text("bytes"), "one_way_ns")
              / 1000;
      double error = micros / row.number("one_way_us") - 1;
      sum += Math.abs(error);
      if (row.number("bytes") >= LARGE) worstLarge = Math.max(worstLarge, Math.abs(error));
      table.row(
          row.text("bytes"),
          row.text("one_way_us"),
          ValidationPage.number(micros, 2),
          ValidationPage.percent(error));
    }
    double mean = sum / rows.size();
    page.target(
        "Fugaku ping-pong, fitted to these points: within 5% from 64 KiB up",
        "worst " + ValidationPage.percent(worstLarge), worstLarge <= 0.05);
    page.target(
        "Fugaku ping-pong, fitted to these points: within 15% on average",
        ValidationPage.percent(mean), mean <= 0.15);
  }
}
