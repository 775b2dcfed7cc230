package nsim.cli.internal.trace.simgrid;

import java.util.List;

/** What a step does. The comments list its numbers; sizes are bytes and times picoseconds. */
enum Action {
  /** Time. */
  COMPUTE,
  /** Destination, tag, size; as are the next three. */
  SEND,
  SSEND,
  ISEND,
  ISSEND,
  /** Source, tag; as is the next. */
  RECV,
  IRECV,
  /** Destination, source, size. */
  SENDRECV,
  /** Source, destination, tag, or none for the latest request; as is the next. */
  WAIT,
  TEST,
  WAITALL,
  WAITANY,
  /** A test of requests that the trace does not name. */
  POLL,
  /** This and all that follow are collectives: root or 0, and then a size or lists of sizes. */
  BARRIER,
  BCAST,
  REDUCE,
  ALLREDUCE,
  SCAN,
  EXSCAN,
  ALLTOALL,
  ALLGATHER,
  GATHER,
  SCATTER,
  ALLGATHERV,
  REDUCESCATTER,
  /** From here on, the sizes differ from rank to rank. */
  GATHERV,
  SCATTERV,
  ALLTOALLV;

  static final List<Action> ALL = List.of(values());

  boolean isCollective() {
    return compareTo(BARRIER) >= 0;
  }

  boolean hasOwnSizes() {
    return compareTo(GATHERV) >= 0;
  }
}
