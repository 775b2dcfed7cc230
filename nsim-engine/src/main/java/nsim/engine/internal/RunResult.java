package nsim.engine.internal;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import nsim.engine.internal.job.Job;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.observe.CoarseTimeline;
import nsim.engine.internal.observe.Utilization;
import nsim.engine.internal.stats.LinkProfile;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.internal.stats.RankTimes;
import nsim.engine.internal.stats.Recorded;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.cluster.Peers;

/**
 * What a run found. Where processes share the run, all must ask together.
 *
 * @param end when every rank had ended and the network had drained, or else when the run ended
 */
public record RunResult(
    Machine machine,
    Outcome outcome,
    long end,
    Job job,
    Network network,
    EngineReport engine,
    CoarseTimeline timeline,
    Peers peers) {
  /** When the last rank ended, or the end of the run if one did not. */
  public long simulatedTime() {
    return peers.max(job.ranks().times(end).mapToLong(RankTimes::finish).max().orElse(0));
  }

  public MachineTotals linkTotals() {
    int routers = network.processes();
    MachineTotals here =
        network.links().totals(router -> peers.holderOf(router, routers) == peers.index());
    return peers.allGather(here).stream().reduce(new MachineTotals(), MachineTotals::addAll);
  }

  public DistributedRows<RankTimes> ranks() {
    return new DistributedRows<>(
        peers,
        network.links().blocks(),
        job.placement().ranks(),
        rank -> job.ranks().times(rank, end).stream().toList());
  }

  public DistributedRows<Recorded> records() {
    return new DistributedRows<>(
        peers, network.links().blocks(), job.placement().ranks(), job.ranks()::records);
  }

  /** The links that carried a packet: by router, its nodes' links first. */
  public DistributedRows<LinkUsage> links() {
    return new DistributedRows<>(
        peers, network.links().blocks(), network.processes(), network.links()::used);
  }

  public DistributedRows<LinkProfile> linkProfiles() {
    return new DistributedRows<>(
        peers, network.links().blocks(), network.processes(), timeline::profiles);
  }

  public Utilization utilization() {
    return new Utilization(machine);
  }

  /** The share of its capacity over the run that one link used. */
  public double utilization(LinkUsage link) {
    return utilization().of(link, end);
  }

  /** The first few of something that each process lists in an order. */
  public <T extends Serializable> List<T> first(int most, Stream<T> here, Comparator<T> order) {
    return peers.gatherAll(here.limit(most).toList()).stream().sorted(order).limit(most).toList();
  }
}
