package nsim.engine.internal;

import java.math.BigDecimal;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.rank.Job;
import nsim.engine.internal.rank.RankTimes;
import nsim.engine.internal.stats.LinkTotals;
import nsim.engine.pdes.internal.EngineReport;
import nsim.topology.Topology;

/**
 * What a run found. Tables of ranks and links are read from the run's own state as they are asked
 * for, since a copy of them would be as large as the machine.
 *
 * @param end when every rank had ended and the network had drained, or else when the run ended
 */
public record RunResult(
    Machine machine, Outcome outcome, long end, Job job, Network network, EngineReport engine) {
  private static final BigDecimal PICOS_PER_SECOND = BigDecimal.TEN.pow(12);

  /** When the last rank ended, or the end of the run if one did not. */
  public long simulatedTime() {
    return job.times(end).mapToLong(RankTimes::finish).max().orElse(0);
  }

  public LinkTotals linkTotals() {
    LinkTotals totals = new LinkTotals();
    network.reportLinks(totals);
    return totals;
  }

  /** The number of directed router-to-router links. */
  public long networkLinks() {
    Topology topology = machine.topology();
    long links = 0;
    for (int router = 0; router < topology.routers(); router++) {
      for (int port = 0; port < topology.ports(router); port++) {
        if (topology.neighbour(router, port) != Topology.NONE) links++;
      }
    }
    return links;
  }

  /** The rate, in bytes a second, of a link that carried so many bytes in the run. */
  public double throughput(double bytes) {
    return end == 0 ? 0 : bytes * PICOS_PER_SECOND.doubleValue() / end;
  }

  /** The share of a link's capacity over the run that so many bytes took. */
  public double utilization(double bytes) {
    return throughput(bytes) / machine.link().bandwidth().bytesPerSecond().doubleValue();
  }
}
