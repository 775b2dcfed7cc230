package nsim.engine.internal.mapping;

import java.util.stream.LongStream;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.stats.Listener;
import nsim.engine.internal.stats.MessageTimes;
import org.agrona.collections.Long2LongHashMap;

/**
 * Adds up the bytes that each rank puts on the wire for each other, as a run lists its messages.
 */
public final class RankTraffic implements Listener {
  /** The heaviest edge's weight. With it, no sum of weights times distances overflows. */
  private static final double HEAVIEST = 1 << 20;

  private final int ranks;
  private final Machine.Packets packets;
  private final Long2LongHashMap bytes = new Long2LongHashMap(0);

  public RankTraffic(int ranks, Machine.Packets packets) {
    this.ranks = ranks;
    this.packets = packets;
  }

  @Override
  public void message(MessageTimes message) {
    add(message.sent().sender(), message.sent().receiver(), message.sent().bytes());
  }

  /** A message of no bytes still has a way to go, and so counts as one. */
  void add(int sender, int receiver, long payload) {
    if (sender == receiver) return;
    long wire = Math.max(1, payload + packets.count(payload) * packets.header());
    bytes.put(pair(sender, receiver), bytes(sender, receiver) + wire);
  }

  private long pair(int sender, int receiver) {
    return (long) sender * ranks + receiver;
  }

  long bytes(int sender, int receiver) {
    return bytes.get(pair(sender, receiver));
  }

  /** An edge joins ranks that communicate, with a weight in proportion to the bytes both ways. */
  WeightedGraph graph() {
    long[] pairs =
        bytes.keySet().stream()
            .flatMapToLong(pair -> LongStream.of(pair, pair % ranks * ranks + pair / ranks))
            .sorted()
            .toArray();
    double most = 2.0 * bytes.maxValue();
    WeightedGraph.Builder graph = new WeightedGraph.Builder(ranks);
    for (int rank = 0, at = 0; rank < ranks; rank++) {
      for (; at < pairs.length && pairs[at] / ranks == rank; at++) {
        if (at > 0 && pairs[at] == pairs[at - 1]) continue;
        int peer = (int) (pairs[at] % ranks);
        double both = (double) bytes(rank, peer) + (double) bytes(peer, rank);
        graph.add(peer, (long) Math.ceil(HEAVIEST * both / most));
      }
      graph.endVertex();
    }
    return graph.build();
  }

  boolean isEmpty() {
    return bytes.isEmpty();
  }
}
