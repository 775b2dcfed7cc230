package nsim.engine.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import nsim.engine.internal.job.Job;
import nsim.engine.internal.observe.CoarseTimeline;
import nsim.engine.internal.observe.Collector;
import nsim.engine.internal.observe.FineTimeline;
import nsim.engine.internal.observe.Observer;
import nsim.engine.internal.stats.Detail;
import nsim.engine.internal.stats.Listener;
import nsim.engine.internal.stats.PacketMove;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Pauses;
import nsim.engine.pdes.internal.cluster.Peers;

/** The observers of one run, and the pauses at which they look. */
final class Observation implements Pauses {
  private final Job job;
  private final Peers peers;
  private final Listener listener;
  private final CoarseTimeline coarse;
  private final List<Observer> observers = new ArrayList<>();

  Observation(Job job, Network network, Detail detail, Listener listener, Peers peers) {
    this.job = job;
    this.peers = peers;
    this.listener = listener;
    coarse = new CoarseTimeline(network.links(), peers, network.lookahead());
    observers.add(coarse);
    detail
        .interval()
        .ifPresent(step -> observers.add(new FineTimeline(network.links(), peers, step, listener)));
    if (!detail.watches().isEmpty()) {
      observers.add(new Collector(network.lookahead(), () -> collectPassages(network)));
    }
    if (peers.count() > 1) {
      observers.add(new Collector(network.lookahead(), job::compareCollectives));
    }
    if (detail.messages()) {
      observers.add(new JournalReader(job, network, listener, peers));
    }
  }

  /** Some engines pause once more for credits still under way, and that must leave no trace. */
  @Override
  public long pausedBefore(long time, long quietUntil) {
    if (time > 0) {
      if (peers.sum(job.openWork()) == 0) return Time.NEVER;
      for (Observer observer : observers) {
        if (observer.nextTime() == time) observer.look();
      }
      listener.flush();
    }
    return observers.stream().mapToLong(Observer::nextTime).min().orElseThrow();
  }

  CoarseTimeline finish(long end) {
    observers.forEach(observer -> observer.finish(end));
    return coarse;
  }

  private long collectPassages(Network network) {
    List<PacketMove> here = network.watched().drain();
    peers.gatherAll(here).stream()
        .sorted(Comparator.comparingLong(PacketMove::leave).thenComparingInt(PacketMove::router))
        .forEach(listener::passage);
    return peers.sum(here.size());
  }
}
