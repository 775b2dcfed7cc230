package nsim.engine.internal.observe;

import nsim.engine.internal.stats.Interval;
import nsim.engine.internal.stats.LinkProbe;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.pdes.internal.cluster.Peers;
import org.jspecify.annotations.Nullable;

/** Measures what each link has carried since the last sample, looking only at routers that ran. */
final class Sampler {
  /** Takes a link that carried or buffered something. */
  @FunctionalInterface
  interface Sink {
    void take(int router, int slot, LinkUsage link, long bytes, long buffered);
  }

  private final LinkCounters links;
  private final Peers peers;
  private final int reader;
  private final long[] @Nullable [] sentBefore;
  private long start;

  /** Each sampler of a run is a different reader, counted from 0. */
  Sampler(LinkCounters links, Peers peers, int reader) {
    this.links = links;
    this.peers = peers;
    this.reader = reader;
    sentBefore = new long[links.routers()][];
  }

  /** Where the next sample begins. */
  long start() {
    return start;
  }

  /** Ends an interval. The run's last one includes its end, and the others do not. */
  Interval sample(long end, boolean last, Sink sink) {
    Sums sums = new Sums(sink);
    for (int router = 0; router < sentBefore.length; router++) {
      if (!links.dirtyRouters().take(router, reader)) continue;
      sums.router = router;
      links.probe(router, last ? end + 1 : end, sums);
    }
    Interval here =
        new Interval(
            start,
            end,
            sums.injected,
            sums.network,
            sums.ejected,
            sums.mostBytes,
            sums.buffered,
            sums.mostBuffered);
    start = end;
    return peers.allGather(here).stream().reduce(Interval::beside).orElseThrow();
  }

  private final class Sums implements LinkProbe {
    private final Sink sink;
    private int router;
    private long injected;
    private long network;
    private long ejected;
    private long mostBytes;
    private long buffered;
    private long mostBuffered;

    Sums(Sink sink) {
      this.sink = sink;
    }

    @Override
    public void take(LinkUsage link, int slot, long sent, long bufferedHere) {
      long[] before = sentBefore[router];
      if (before == null) {
        before = new long[links.slots(router)];
        sentBefore[router] = before;
      }
      long bytes = sent - before[slot];
      before[slot] = sent;
      // These change as time passes, even if the router never runs again.
      if (sent < link.bytes() || bufferedHere > 0) links.dirtyRouters().askAgain(router, reader);
      if (bytes == 0 && bufferedHere == 0) return;
      mostBytes = Math.max(mostBytes, bytes);
      switch (link.kind()) {
        case INJECTION -> injected += bytes;
        case EJECTION -> ejected += bytes;
        case NETWORK -> {
          network += bytes;
          buffered += bufferedHere;
          mostBuffered = Math.max(mostBuffered, bufferedHere);
        }
      }
      sink.take(router, slot, link, bytes, bufferedHere);
    }
  }
}
