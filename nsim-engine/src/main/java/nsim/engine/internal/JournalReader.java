package nsim.engine.internal;

import java.util.ArrayList;
import java.util.List;
import nsim.engine.internal.job.Job;
import nsim.engine.internal.observe.Collector;
import nsim.engine.internal.observe.LatencySplitter;
import nsim.engine.internal.observe.Observer;
import nsim.engine.internal.router.RouteLog;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.stats.Listener;
import nsim.engine.pdes.internal.cluster.Peers;

/** Has a job keep a journal, and empties it into a book of messages as the run goes. */
final class JournalReader implements Observer {
  private final Job job;
  private final RouteLog routeLog;
  private final Peers peers;
  private final LatencySplitter book;
  private final Collector collector;

  JournalReader(Job job, Network network, Listener listener, Peers peers) {
    routeLog = network.routeLog();
    this.job = job;
    this.peers = peers;
    book = new LatencySplitter(job.machine(), job.placement(), listener);
    collector = new Collector(network.lookahead(), this::collect);
    job.keepJournal();
  }

  @Override
  public long nextTime() {
    return collector.nextTime();
  }

  @Override
  public void look() {
    collector.look();
  }

  @Override
  public void finish(long end) {
    collect();
    job.closeJournal(end);
    collect();
    book.finish();
  }

  private long collect() {
    List<JournalEntry> here = new ArrayList<>(job.drainJournal());
    here.addAll(routeLog.drain());
    book.add(peers.gatherAll(here));
    return peers.sum(here.size());
  }
}
