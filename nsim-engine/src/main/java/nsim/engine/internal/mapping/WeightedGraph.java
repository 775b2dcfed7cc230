package nsim.engine.internal.mapping;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/** An undirected graph in compressed rows: each edge is listed at both of its ends. */
final class WeightedGraph {
  private final int[] firsts;
  private final int[] peers;
  private final long[] weights;

  private WeightedGraph(int[] firsts, int[] peers, long[] weights) {
    this.firsts = firsts;
    this.peers = peers;
    this.weights = weights;
  }

  int size() {
    return firsts.length - 1;
  }

  /** A vertex's edges are those from its first up to the next vertex's first. */
  int first(int vertex) {
    return firsts[vertex];
  }

  int degree(int vertex) {
    return firsts[vertex + 1] - firsts[vertex];
  }

  int edges() {
    return peers.length;
  }

  int peer(int edge) {
    return peers[edge];
  }

  long weight(int edge) {
    return weights[edge];
  }

  /** Takes the vertices in order, and joins the edges that one has to the same peer. */
  static final class Builder {
    private final int[] firsts;
    private final int[] latest;
    private final IntArrayList peers = new IntArrayList();
    private final LongArrayList weights = new LongArrayList();
    private int vertex;

    Builder(int size) {
      firsts = new int[size + 1];
      latest = new int[size];
      Arrays.fill(latest, -1);
    }

    void add(int peer, long weight) {
      if (peer == vertex) return;
      if (latest[peer] >= firsts[vertex]) {
        weights.setLong(latest[peer], weights.getLong(latest[peer]) + weight);
        return;
      }
      latest[peer] = peers.size();
      peers.addInt(peer);
      weights.addLong(weight);
    }

    void endVertex() {
      firsts[++vertex] = peers.size();
    }

    WeightedGraph build() {
      return new WeightedGraph(firsts, peers.toIntArray(), weights.toLongArray());
    }
  }
}
