package nsim.engine.internal.observe;

import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.stats.Interval;
import nsim.engine.internal.stats.LinkProbe;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.pdes.internal.cluster.Peers;
import org.jspecify.annotations.Nullable;

/** Measures what each link has carried since the last sample, looking only at routers that ran. */
final class Sampler {
  /**
   * Takes a link that carried or buffered something. Different processes' may come on different
   * threads.
   */
  @FunctionalInterface
  interface Sink {
    void take(int process, int slot, LinkUsage link, long bytes, long buffered);
  }

  private final LinkCounters links;
  private final Peers peers;
  private final int reader;
  private final Utilization utilization;
  private final int classes;
  private final long[] @Nullable [] sentBefore;
  private long start;

  /** Each sampler of a run is a different reader, counted from 0. */
  Sampler(LinkCounters links, Peers peers, int reader) {
    this.links = links;
    this.peers = peers;
    this.reader = reader;
    utilization = new Utilization(links.machine());
    classes = links.machine().links().distinct().size();
    sentBefore = new long[links.processes()][];
  }

  /** Where the next sample begins. */
  long start() {
    return start;
  }

  /** Ends an interval. The run's last one includes its end, and the others do not. */
  Interval sample(long end, boolean last, Sink sink) {
    Interval here =
        links
            .blocks()
            .map(0, sentBefore.length, (from, to) -> sample(from, to, end, last, sink))
            .stream()
            .reduce(Interval::beside)
            .orElseThrow();
    start = end;
    return peers.allGather(here).stream().reduce(Interval::beside).orElseThrow();
  }

  private Interval sample(int from, int to, long end, boolean last, Sink sink) {
    Sums sums = new Sums(sink);
    for (int process = from; process < to; process++) {
      if (!links.dirtyRouters().take(process, reader)) continue;
      sums.process = process;
      links.probe(process, last ? end + 1 : end, sums);
    }
    return new Interval(
        start,
        end,
        sums.injected,
        sums.network,
        sums.ejected,
        sums.mostLoad,
        sums.buffered,
        sums.mostOccupancy);
  }

  private final class Sums implements LinkProbe {
    private final Sink sink;
    private int process;
    private long injected;
    private final long[] network = new long[classes];
    private long ejected;
    private double mostLoad;
    private final long[] buffered = new long[classes];
    private double mostOccupancy;

    Sums(Sink sink) {
      this.sink = sink;
    }

    @Override
    public void take(LinkUsage link, int slot, long sent, long bufferedHere) {
      long[] before = sentBefore[process];
      if (before == null) {
        before = new long[links.slots(process)];
        sentBefore[process] = before;
      }
      long bytes = sent - before[slot];
      before[slot] = sent;
      // These change as time passes, even if the router never runs again.
      if (sent < link.bytes() || bufferedHere > 0) links.dirtyRouters().askAgain(process, reader);
      if (bytes == 0 && bufferedHere == 0) return;
      LinkClass linkClass = utilization.linkClass(link);
      mostLoad = Math.max(mostLoad, utilization.load(linkClass, bytes));
      switch (link.kind()) {
        case INJECTION -> injected += bytes;
        case EJECTION -> ejected += bytes;
        case NETWORK -> {
          network[link.linkClass()] += bytes;
          buffered[link.linkClass()] += bufferedHere;
          mostOccupancy =
              Math.max(mostOccupancy, utilization.occupancy(linkClass, (double) bufferedHere));
        }
      }
      sink.take(process, slot, link, bytes, bufferedHere);
    }
  }
}
