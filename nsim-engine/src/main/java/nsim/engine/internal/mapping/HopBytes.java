package nsim.engine.internal.mapping;

import nsim.engine.internal.placement.JobNodes;

/** The bytes between ranks, times the links that they must cross. */
final class HopBytes implements MapCost {
  private final WeightedGraph traffic;
  private final JobNodes nodes;
  private final int[] map;

  HopBytes(WeightedGraph traffic, JobNodes nodes, int[] start) {
    this.traffic = traffic;
    this.nodes = nodes;
    map = start.clone();
  }

  double total() {
    double total = 0;
    for (int rank = 0; rank < map.length; rank++) total += (double) costAt(map[rank], rank, rank);
    return total / 2;
  }

  @Override
  public double change(int one, int other) {
    return (double)
        (costAt(map[other], one, other)
            - costAt(map[one], one, other)
            + costAt(map[one], other, one)
            - costAt(map[other], other, one));
  }

  /** The distance between two ranks that trade stays as it is. */
  private long costAt(int node, int rank, int partner) {
    long cost = 0;
    for (int edge = traffic.first(rank); edge < traffic.first(rank + 1); edge++) {
      int peer = traffic.peer(edge);
      if (peer != partner) cost += traffic.weight(edge) * nodes.distance(node, map[peer]);
    }
    return cost;
  }

  @Override
  public void trade(int one, int other) {
    int node = map[one];
    map[one] = map[other];
    map[other] = node;
  }

  @Override
  public int[] map() {
    return map;
  }
}
