package nsim.mpi;

import java.util.ArrayList;
import java.util.List;
import nsim.mpi.internal.Edges;
import nsim.mpi.internal.Edges.Edge;
import org.jspecify.annotations.Nullable;

/** The caller's edges in a distributed graph. Those of a graph with no weights weigh 1. */
public final class DistGraphNeighbors implements GraphComm.Graph {
  private final Edges edges;
  private final boolean weighted;

  private DistGraphNeighbors(Edges edges, boolean weighted) {
    this.edges = edges;
    this.weighted = weighted;
  }

  static DistGraphNeighbors adjacent(
      Comm comm,
      int[] sources,
      int @Nullable [] sourceWeights,
      int[] destinations,
      int @Nullable [] destWeights) {
    Edges own = new Edges(new ArrayList<>(), new ArrayList<>());
    for (int at = 0; at < sources.length; at++) {
      own.in().add(edge(comm, sources[at], comm.getRank(), sourceWeights, at));
    }
    for (int at = 0; at < destinations.length; at++) {
      own.out().add(edge(comm, comm.getRank(), destinations[at], destWeights, at));
    }
    return new DistGraphNeighbors(own, sourceWeights != null || destWeights != null);
  }

  static DistGraphNeighbors distribute(
      Comm comm, int[] sources, int[] degrees, int[] destinations, int @Nullable [] weights) {
    List<Edge> known = new ArrayList<>();
    for (int at = 0; at < sources.length; at++) {
      for (int left = entry("degrees", degrees, at); left > 0; left--) {
        int next = known.size();
        known.add(
            edge(comm, sources[at], entry("destinations", destinations, next), weights, next));
      }
    }
    return new DistGraphNeighbors(Edges.distribute(comm.ranks(), known), weights != null);
  }

  private static Edge edge(
      Comm comm, int source, int destination, int @Nullable [] weights, int at) {
    comm.checkRank(MPI.ERR_RANK, "a graph's edge", "source", source);
    comm.checkRank(MPI.ERR_RANK, "a graph's edge", "destination", destination);
    return new Edge(source, destination, weights == null ? 1 : entry("weights", weights, at));
  }

  private static int entry(String name, int[] values, int at) {
    if (at < values.length && values[at] >= 0) return values[at];
    throw new MPIException(
        MPI.ERR_ARG, "entry " + at + " of the graph's " + name + " is missing or negative");
  }

  /** Tells whether the graph was given weights. */
  public boolean isWeighted() {
    return weighted;
  }

  /** Returns the number of edges to the caller. */
  public int getInDegree() {
    return edges.in().size();
  }

  /** Returns the number of edges from the caller. */
  public int getOutDegree() {
    return edges.out().size();
  }

  /** Returns where an edge to the caller starts. */
  public int getSource(int edge) {
    return edges.in().get(edge).source();
  }

  /** Returns the weight of an edge to the caller. */
  public int getSourceWeight(int edge) {
    return edges.in().get(edge).weight();
  }

  /** Returns where an edge from the caller ends. */
  public int getDestination(int edge) {
    return edges.out().get(edge).destination();
  }

  /** Returns the weight of an edge from the caller. */
  public int getDestinationWeight(int edge) {
    return edges.out().get(edge).weight();
  }
}
