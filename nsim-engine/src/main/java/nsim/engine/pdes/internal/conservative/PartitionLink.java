package nsim.engine.pdes.internal.conservative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Kernel;

/**
 * All the channels from one partition to another. Its clock is the sender's promise that nothing
 * earlier will come. The sender sets it after posting its mail and the receiver reads it before
 * collecting, so the receiver has all that it covers. A newer promise overwrites one not yet read,
 * which is how superseded null messages are dropped.
 */
final class PartitionLink {
  final int index;
  final int from;
  final int to;
  final long delay;
  private final AtomicLong clock;

  /** The receiver's copy of the clock, as it was when the mail was last collected. */
  long clockSeen;

  /** Whether the sender's last turn sent inputs on this link. Only the sender uses it. */
  boolean carriedMail;

  private PartitionLink(int index, int from, int to, long delay) {
    this.index = index;
    this.from = from;
    this.to = to;
    this.delay = delay;
    clock = new AtomicLong();
  }

  /** The links that the model's channels make between its partitions. */
  static List<PartitionLink> between(Kernel kernel) {
    int[] owners = kernel.owners();
    long[][] delays = new long[kernel.partitions()][kernel.partitions()];
    for (long[] row : delays) Arrays.fill(row, Time.NEVER);
    for (int process = 0; process < owners.length; process++) {
      long[] row = delays[owners[process]];
      kernel
          .model()
          .channels(
              process,
              new Channels() {
                @Override
                public void to(int target, long leastDelay) {
                  row[owners[target]] = Math.min(row[owners[target]], leastDelay);
                }

                @Override
                public void toAll() {
                  Arrays.fill(row, kernel.model().lookahead());
                }
              });
    }
    List<PartitionLink> links = new ArrayList<>();
    for (int from = 0; from < delays.length; from++) {
      for (int to = 0; to < delays.length; to++) {
        if (from != to && delays[from][to] != Time.NEVER) {
          links.add(new PartitionLink(links.size(), from, to, delays[from][to]));
        }
      }
    }
    return links;
  }

  long clock() {
    return clock.get();
  }

  void promise(long time) {
    if (time > clock.get()) clock.set(time);
  }
}
