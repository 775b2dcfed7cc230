package nsim.engine.internal.mapping;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * The sum, over all links, of the fourth power of the time for which each is busy. The busiest
 * links rule it, and unlike their maximum it falls whenever one of them is relieved.
 */
final class LinkLoads implements MapCost {
  private final RankTraffic traffic;
  private final WeightedGraph graph;
  private final Routes routes;
  private final int[] map;
  private final IntArrayList touched = new IntArrayList();
  private long[] bytes = new long[0];

  /** What the trade that was last asked about would add to each link. */
  private long[] pending = new long[0];

  LinkLoads(RankTraffic traffic, WeightedGraph graph, Routes routes, int[] start) {
    this.traffic = traffic;
    this.graph = graph;
    this.routes = routes;
    map = start.clone();
    for (int rank = 0; rank < map.length; rank++) {
      for (int edge = graph.first(rank); edge < graph.first(rank + 1); edge++) {
        add(rank, graph.peer(edge), 1);
      }
    }
    settle();
  }

  /** The fourth root of the sum, and so a time. */
  double norm() {
    return Math.sqrt(
        Math.sqrt(
            IntStream.range(0, bytes.length)
                .filter(link -> bytes[link] > 0)
                .mapToDouble(link -> cost(link, bytes[link]))
                .sum()));
  }

  private double cost(int link, long load) {
    double seconds = (double) load * routes.secondsAByte(link);
    return seconds * seconds * seconds * seconds;
  }

  @Override
  public double change(int one, int other) {
    for (int at = 0; at < touched.size(); at++) pending[touched.getInt(at)] = 0;
    touched.clear();
    addFlows(one, other, -1);
    swap(one, other);
    addFlows(one, other, 1);
    swap(one, other);
    // A link may be listed twice, so each is settled when it is counted, and then put back.
    long[] added = new long[touched.size()];
    double change = 0;
    for (int at = 0; at < added.length; at++) {
      int link = touched.getInt(at);
      added[at] = pending[link];
      pending[link] = 0;
      change += cost(link, bytes[link] + added[at]) - cost(link, bytes[link]);
    }
    for (int at = 0; at < added.length; at++) pending[touched.getInt(at)] += added[at];
    return change;
  }

  private void addFlows(int one, int other, int sign) {
    for (int rank : new int[] {one, other}) {
      for (int edge = graph.first(rank); edge < graph.first(rank + 1); edge++) {
        int peer = graph.peer(edge);
        if (peer == one) continue;
        add(rank, peer, sign);
        add(peer, rank, sign);
      }
    }
  }

  private void add(int sender, int receiver, int sign) {
    long flow = sign * traffic.bytes(sender, receiver);
    if (flow == 0) return;
    for (int link : routes.between(map[sender], map[receiver])) {
      if (link >= bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * link + 1);
        pending = Arrays.copyOf(pending, bytes.length);
      }
      if (pending[link] == 0) touched.addInt(link);
      pending[link] += flow;
    }
  }

  private void swap(int one, int other) {
    int node = map[one];
    map[one] = map[other];
    map[other] = node;
  }

  @Override
  public void trade(int one, int other) {
    swap(one, other);
    settle();
  }

  private void settle() {
    for (int at = 0; at < touched.size(); at++) {
      int link = touched.getInt(at);
      bytes[link] += pending[link];
      pending[link] = 0;
    }
    touched.clear();
  }

  @Override
  public int[] map() {
    return map;
  }
}
