package nsim.engine.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.internal.stats.Interval;
import nsim.engine.internal.stats.LinkProfile;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.cluster.Peers;
import org.jspecify.annotations.Nullable;

/**
 * The timeline that every run keeps. When its rows are full, pairs of them merge and the step
 * doubles, so its size has a bound however long the run is.
 */
public final class CoarseTimeline implements Observer {
  private static final int READER = 0;
  private static final int MOST_ROWS = 32;

  /** Numbers kept for single links; a machine with too many links for half the rows gets none. */
  private static final long MOST_LINK_CELLS = 1 << 23;

  /**
   * No engine runs past a pause, so with steps of under a few lookaheads none could speculate. A
   * sample costs about a quarter of a window, so a large machine starts with longer ones still.
   */
  private static final int SHORTEST_FIRST_STEP = 4;

  private static final int LONGEST_FIRST_STEP = 8;
  private static final int ROUTERS_FOR_A_LONGER_STEP = 1024;

  /** From here on the routers no longer fit in the cache, and each sample costs more. */
  private static final int ROUTERS_FOR_FEWER_ROWS = 4096;

  private final LinkCounters links;
  private final Peers peers;
  private final Sampler sampler;
  private final int mostRows;
  private final boolean keepsLinks;

  /** For each router, each slot's bytes in each row. */
  private final long[] @Nullable [] profiles;

  private List<Interval> rows = new ArrayList<>();
  private long step;

  public CoarseTimeline(LinkCounters links, Peers peers, long lookahead) {
    this.links = links;
    this.peers = peers;
    sampler = new Sampler(links, peers, READER);
    long slots = IntStream.range(0, links.processes()).mapToLong(links::slots).sum();
    mostRows =
        links.processes() < ROUTERS_FOR_FEWER_ROWS && slots * MOST_ROWS <= MOST_LINK_CELLS
            ? MOST_ROWS
            : MOST_ROWS / 2;
    keepsLinks = slots * mostRows <= MOST_LINK_CELLS;
    profiles = new long[keepsLinks ? links.processes() : 0][];
    step =
        roundUp(
            (double) lookahead
                * Math.clamp(
                    links.processes() / ROUTERS_FOR_A_LONGER_STEP,
                    SHORTEST_FIRST_STEP,
                    LONGEST_FIRST_STEP));
  }

  /** To a time that is 1.25, 2.5, 5 or 10 times a power of ten, which reads well when doubled. */
  private static long roundUp(double picos) {
    long round = 10;
    while (round < picos && round < Time.NEVER / 10) round *= 10;
    while (round % 2 == 0 && (double) round >= 2 * picos) round /= 2;
    return round;
  }

  @Override
  public long nextTime() {
    long next = Time.afterOrNever(sampler.start(), step);
    return rows.size() == mostRows ? Time.afterOrNever(next, step) : next;
  }

  @Override
  public void look() {
    addRow(nextTime(), /* last= */ false);
  }

  @Override
  public void finish(long end) {
    while (nextTime() < end) look();
    if (sampler.start() < end) addRow(end, /* last= */ true);
    if (keepsLinks) findBusiestLinks();
  }

  private void addRow(long end, boolean last) {
    if (rows.size() == mostRows) mergePairs();
    rows.add(sampler.sample(end, last, this::keep));
  }

  private void keep(int process, int slot, LinkUsage link, long bytes, long buffered) {
    if (!keepsLinks) return;
    long[] profile = profiles[process];
    if (profile == null) {
      profile = new long[links.slots(process) * mostRows];
      profiles[process] = profile;
    }
    profile[cell(process, slot, rows.size())] = bytes;
  }

  /** A row's cells lie together, since a sample writes one row. */
  private int cell(int process, int slot, int row) {
    return row * links.slots(process) + slot;
  }

  private void mergePairs() {
    List<Interval> merged = new ArrayList<>();
    for (int row = 0; row < mostRows; row += 2) merged.add(rows.get(row).then(rows.get(row + 1)));
    rows = merged;
    step *= 2;
    for (long[] profile : profiles) {
      if (profile == null) continue;
      int slots = profile.length / mostRows;
      for (int row = 0; row < mostRows / 2; row++) {
        for (int slot = 0; slot < slots; slot++) {
          profile[row * slots + slot] =
              profile[2 * row * slots + slot] + profile[(2 * row + 1) * slots + slot];
        }
      }
      Arrays.fill(profile, profile.length / 2, profile.length, 0);
    }
  }

  private void findBusiestLinks() {
    Utilization utilization = new Utilization(links.machine());
    double[] most = new double[rows.size()];
    for (int process = 0; process < profiles.length; process++) {
      long[] profile = profiles[process];
      if (profile == null) continue;
      int slots = profile.length / mostRows;
      links.probe(
          process,
          Time.NEVER,
          (link, slot, _, _) -> {
            double loadOfAByte = utilization.load(utilization.linkClass(link), 1);
            for (int row = 0; row < most.length; row++) {
              most[row] = Math.max(most[row], (double) profile[row * slots + slot] * loadOfAByte);
            }
          });
    }
    List<double[]> everywhere = peers.allGather(most);
    for (int index = 0; index < rows.size(); index++) {
      int row = index;
      rows.set(
          row,
          rows.get(row)
              .withMostLoad(
                  everywhere.stream().mapToDouble(loads -> loads[row]).max().orElseThrow()));
    }
  }

  public List<Interval> rows() {
    return rows;
  }

  public boolean keepsLinks() {
    return keepsLinks;
  }

  /** The profiles of a router's used links, if they are kept and it is in this process. */
  public List<LinkProfile> profiles(int process) {
    long[] profile = keepsLinks ? profiles[process] : null;
    if (profile == null) return List.of();
    List<LinkProfile> all = new ArrayList<>();
    links.probe(
        process,
        Time.NEVER,
        (link, slot, _, _) -> {
          long[] bytes = new long[rows.size()];
          Arrays.setAll(bytes, row -> profile[cell(process, slot, row)]);
          all.add(new LinkProfile(link, bytes));
        });
    return all;
  }
}
