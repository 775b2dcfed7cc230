package nsim.cli.internal.write;

import java.util.Locale;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.LinkTotals;
import nsim.engine.internal.stats.MessageCounts;

/** The figures of a whole run, each computed once. */
public record Summary(
    RunResult run,
    long simulatedTime,
    long ranks,
    LinkTotals links,
    double meanLinkBytes,
    MessageCounts messages,
    Latencies packetLatencies) {
  public static Summary of(RunResult run) {
    LinkTotals links = run.linkTotals();
    double meanLinkBytes = (double) links.networkBytes() / Math.max(1, run.networkLinks());
    return new Summary(
        run,
        run.simulatedTime(),
        run.job().placement().ranks(),
        links,
        meanLinkBytes,
        run.job().messages(),
        run.job().packetLatencies());
  }

  public String outcome() {
    return run.outcome().name().toLowerCase(Locale.ROOT);
  }

  public double meanUtilization() {
    return run.utilization(meanLinkBytes);
  }

  public double maxUtilization() {
    return run.utilization((double) links.mostBytes());
  }
}
