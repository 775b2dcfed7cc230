package nsim.engine.pdes.internal.partitioning;

import java.util.Arrays;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;

/**
 * Sorts a model's processes by their distance from those that start the run. In a network these
 * tiers are the job's nodes, their leaves, the spines, and so on to the idle rest. The processes of
 * one tier have about as much work as each other, and have it at the same time.
 */
final class Tiers implements Channels {
  /** The last takes all that are further away. */
  static final int COUNT = 6;

  private static final byte LAST = COUNT - 1;

  private final byte[] tiers;
  private byte next;

  private Tiers(int processes) {
    tiers = new byte[processes];
    Arrays.fill(tiers, LAST);
  }

  /** Returns each process's tier. */
  static byte[] of(Model model) {
    Tiers search = new Tiers(model.processes());
    byte[] tiers = search.tiers;
    int started = 0;
    for (int process = 0; process < tiers.length; process++) {
      if (model.firstTime(process) == Time.NEVER) continue;
      tiers[process] = 0;
      started++;
    }
    for (search.next = 1; started < tiers.length && search.next < LAST; search.next++) {
      for (int process = 0; process < tiers.length; process++) {
        if (tiers[process] == search.next - 1) model.channels(process, search);
      }
    }
    return tiers;
  }

  @Override
  public void to(int target, long leastDelay) {
    if (tiers[target] > next) tiers[target] = next;
  }

  @Override
  public void toAll() {}
}
