package nsim.io.internal.write;

import nsim.engine.internal.RunResult;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.internal.stats.MessageCounts;
import nsim.engine.pdes.internal.Labels;

/** The figures of a whole run, each computed once. */
public record Summary(
    RunResult run,
    long simulatedTime,
    MachineTotals links,
    MessageCounts messages,
    Latencies packetLatencies) {
  public static Summary of(RunResult run) {
    return new Summary(
        run,
        run.simulatedTime(),
        run.linkTotals(),
        run.job().messages(),
        run.job().packetLatencies());
  }

  public String outcome() {
    return Labels.of(run.outcome());
  }

  public long ranks() {
    return run.job().placement().ranks();
  }

  public double meanUtilization() {
    return run.utilization().mean(links, run.end());
  }

  public double maxUtilization() {
    return run.utilization().most(links, run.end());
  }
}
