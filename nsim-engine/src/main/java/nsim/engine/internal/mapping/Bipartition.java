package nsim.engine.internal.mapping;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.ProcessHeap;

/**
 * Splits a graph into two parts of given sizes, at the least cost: the weight of the edges that are
 * cut, plus the bias of each vertex in the second part. It is the multilevel method, with
 * heavy-edge matching and the refinement of Fiduccia and Mattheyses.
 */
final class Bipartition {
  private static final int COARSEST = 24;
  private static final int SEEDS = 4;
  private static final int MOST_PASSES = 8;

  private final WeightedGraph graph;
  private final long[] biases;
  private final int[] sizes;
  private final int firstSize;
  private final int tolerance;

  Bipartition(WeightedGraph graph, long[] biases, int firstSize) {
    this(graph, biases, IntStream.generate(() -> 1).limit(graph.size()).toArray(), firstSize);
  }

  private Bipartition(WeightedGraph graph, long[] biases, int[] sizes, int firstSize) {
    this.graph = graph;
    this.biases = biases;
    this.sizes = sizes;
    this.firstSize = firstSize;
    tolerance = Arrays.stream(sizes).max().orElse(1) - 1;
  }

  /** Returns each vertex's part, 0 or 1. */
  int[] split(SplittableRandom random) {
    if (graph.size() > COARSEST) {
      int[] mates = match(random);
      int[] coarse = new int[mates.length];
      int count = 0;
      for (int vertex = 0; vertex < mates.length; vertex++) {
        coarse[vertex] = mates[vertex] < vertex ? coarse[mates[vertex]] : count++;
      }
      if (count < 0.9 * graph.size()) {
        int[] parts = contracted(mates, coarse, count).split(random);
        return refine(Arrays.stream(coarse).map(vertex -> parts[vertex]).toArray());
      }
    }
    // To restore the balance, refinement grows the first part round its one vertex.
    return cheapest(
        random
            .ints(Math.min(SEEDS, graph.size() / 2), 0, graph.size())
            .mapToObj(
                seed ->
                    refine(
                        IntStream.range(0, graph.size())
                            .map(vertex -> vertex == seed ? 0 : 1)
                            .toArray())));
  }

  int[] cheapest(Stream<int[]> splits) {
    return splits
        .map(parts -> Map.entry(parts, cost(parts)))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private long cost(int[] parts) {
    long cost = 0;
    for (int vertex = 0; vertex < parts.length; vertex++) {
      if (parts[vertex] == 0) continue;
      cost += biases[vertex];
      for (int edge = graph.first(vertex); edge < graph.first(vertex + 1); edge++) {
        if (parts[graph.peer(edge)] == 0) cost += graph.weight(edge);
      }
    }
    return cost;
  }

  /** Each vertex's mate, which is itself if it has none. */
  private int[] match(SplittableRandom random) {
    int[] order = new int[graph.size()];
    for (int at = 0; at < order.length; at++) {
      int other = random.nextInt(at + 1);
      order[at] = order[other];
      order[other] = at;
    }
    int largest = Math.max(2, 2 * Arrays.stream(sizes).sum() / COARSEST);
    int[] mates = IntStream.range(0, order.length).toArray();
    for (int vertex : order) {
      if (mates[vertex] != vertex) continue;
      int mate = vertex;
      double heaviest = 0;
      for (int edge = graph.first(vertex); edge < graph.first(vertex + 1); edge++) {
        int peer = graph.peer(edge);
        double weight = (double) graph.weight(edge) / sizes[peer];
        if (mates[peer] == peer && weight > heaviest && sizes[vertex] + sizes[peer] <= largest) {
          mate = peer;
          heaviest = weight;
        }
      }
      mates[vertex] = mate;
      mates[mate] = vertex;
    }
    return mates;
  }

  private Bipartition contracted(int[] mates, int[] coarse, int count) {
    WeightedGraph.Builder smaller = new WeightedGraph.Builder(count);
    long[] joinedBiases = new long[count];
    int[] joinedSizes = new int[count];
    for (int vertex = 0; vertex < mates.length; vertex++) {
      joinedBiases[coarse[vertex]] += biases[vertex];
      joinedSizes[coarse[vertex]] += sizes[vertex];
      if (mates[vertex] < vertex) continue;
      addEdges(vertex, coarse, smaller);
      if (mates[vertex] != vertex) addEdges(mates[vertex], coarse, smaller);
      smaller.endVertex();
    }
    return new Bipartition(smaller.build(), joinedBiases, joinedSizes, firstSize);
  }

  private void addEdges(int vertex, int[] coarse, WeightedGraph.Builder smaller) {
    for (int edge = graph.first(vertex); edge < graph.first(vertex + 1); edge++) {
      smaller.add(coarse[graph.peer(edge)], graph.weight(edge));
    }
  }

  /** Balances and improves a split in place, and returns it. */
  int[] refine(int[] parts) {
    int passes = 1;
    while (pass(parts) && passes < MOST_PASSES) passes++;
    return parts;
  }

  /** Moves the best vertex that is left, even uphill, and then goes back to the best split seen. */
  private boolean pass(int[] parts) {
    int[] places = new int[parts.length];
    ProcessHeap[] movable = {new ProcessHeap(places), new ProcessHeap(places)};
    int surplus = -firstSize;
    for (int vertex = 0; vertex < parts.length; vertex++) {
      movable[parts[vertex]].put(vertex, costOfMoving(vertex, parts));
      if (parts[vertex] == 0) surplus += sizes[vertex];
    }
    int[] moves = new int[parts.length];
    int count = 0;
    int kept = 0;
    long change = 0;
    long least = Math.abs(surplus) <= tolerance ? 0 : Long.MAX_VALUE;
    while (least == Long.MAX_VALUE || count - kept < 16 + parts.length / 8) {
      boolean fromFirst =
          Math.abs(surplus) > tolerance
              ? surplus > 0
              : movable[0].firstTime() <= movable[1].firstTime();
      ProcessHeap from = movable[fromFirst ? 0 : 1];
      if (from.firstTime() == Time.NEVER) break;
      int vertex = from.first();
      change += from.firstTime();
      move(vertex, parts, movable);
      surplus += fromFirst ? -sizes[vertex] : sizes[vertex];
      moves[count++] = vertex;
      if (Math.abs(surplus) <= tolerance && change < least) {
        least = change;
        kept = count;
      }
    }
    while (count > kept) parts[moves[--count]] ^= 1;
    return kept > 0;
  }

  private long costOfMoving(int vertex, int[] parts) {
    long cost = parts[vertex] == 0 ? biases[vertex] : -biases[vertex];
    for (int edge = graph.first(vertex); edge < graph.first(vertex + 1); edge++) {
      cost += parts[graph.peer(edge)] == parts[vertex] ? graph.weight(edge) : -graph.weight(edge);
    }
    return cost;
  }

  private void move(int vertex, int[] parts, ProcessHeap[] movable) {
    movable[parts[vertex]].put(vertex, Time.NEVER);
    parts[vertex] ^= 1;
    for (int edge = graph.first(vertex); edge < graph.first(vertex + 1); edge++) {
      int peer = graph.peer(edge);
      long cost = movable[parts[peer]].timeOf(peer);
      if (cost == Time.NEVER) continue;
      movable[parts[peer]].put(
          peer, cost + (parts[peer] == parts[vertex] ? 2 : -2) * graph.weight(edge));
    }
  }
}
