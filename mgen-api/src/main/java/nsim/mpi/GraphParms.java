package nsim.mpi;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A whole graph, as {@link Intracomm#createGraph} was given it. */
public final class GraphParms implements GraphComm.Graph {
  private final int[] index;
  private final int[] edges;

  GraphParms(int[] index, int[] edges, int ranks) {
    if (index.length > ranks) throw bad("has " + index.length + " nodes for " + ranks + " ranks");
    int end = 0;
    for (int next : index) {
      if (next < end || next > edges.length) throw bad("has an index that falls, or is too high");
      end = next;
    }
    this.index = index.clone();
    this.edges = Arrays.copyOf(edges, end);
    if (IntStream.of(this.edges).anyMatch(node -> node < 0 || node >= index.length)) {
      throw bad("has an edge to none of its " + index.length + " nodes");
    }
  }

  private static MPIException bad(String reason) {
    return new MPIException(MPI.ERR_ARG, "the graph " + reason);
  }

  /** Returns the number of nodes. */
  public int getIndexCount() {
    return index.length;
  }

  /** Returns where a node's neighbours end among the edges. */
  public int getIndex(int node) {
    return index[node];
  }

  /** Returns the number of edges. */
  public int getEdgeCount() {
    return edges.length;
  }

  /** Returns the node at which an edge ends. */
  public int getEdge(int edge) {
    return edges[edge];
  }

  int[] neighbors(int node) {
    return Arrays.copyOfRange(edges, node == 0 ? 0 : index[node - 1], index[node]);
  }
}
