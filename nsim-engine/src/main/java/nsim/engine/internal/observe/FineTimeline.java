package nsim.engine.internal.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentSkipListMap;
import nsim.engine.internal.stats.Interval;
import nsim.engine.internal.stats.LinkInterval;
import nsim.engine.internal.stats.Listener;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.cluster.Peers;

/** The timeline of {@code --interval}, which is handed on as it is made. */
public final class FineTimeline implements Observer {
  private static final int READER = 1;

  private final Sampler sampler;
  private final Peers peers;
  private final long step;
  private final Listener listener;

  public FineTimeline(LinkCounters links, Peers peers, long step, Listener listener) {
    this.peers = peers;
    this.step = step;
    this.listener = listener;
    sampler = new Sampler(links, peers, READER);
  }

  @Override
  public long nextTime() {
    return Time.afterOrNever(sampler.start(), step);
  }

  @Override
  public void look() {
    report(nextTime(), /* last= */ false);
  }

  @Override
  public void finish(long end) {
    while (nextTime() < end) look();
    if (sampler.start() < end) report(end, /* last= */ true);
  }

  private void report(long end, boolean last) {
    long start = sampler.start();
    ConcurrentMap<Integer, List<LinkInterval>> rows = new ConcurrentSkipListMap<>();
    Interval interval =
        sampler.sample(
            end,
            last,
            (process, _, link, bytes, buffered) ->
                rows.computeIfAbsent(process, _ -> new ArrayList<>())
                    .add(
                        new LinkInterval(
                            start,
                            end,
                            link.kind(),
                            link.from(),
                            link.to(),
                            link.port(),
                            link.linkClass(),
                            bytes,
                            buffered)));
    peers
        .gatherAll(rows.values().stream().flatMap(List::stream).toList())
        .forEach(listener::linkInterval);
    listener.interval(interval);
  }
}
