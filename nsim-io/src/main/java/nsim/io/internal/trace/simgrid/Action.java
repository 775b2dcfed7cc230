package nsim.io.internal.trace.simgrid;

import java.util.List;

/** What a step does. The comments list its numbers; sizes are bytes and times picoseconds. */
enum Action {
  /** Time. */
  COMPUTE,
  /** Destination, tag, size; as are the next six. */
  SEND,
  SSEND,
  BSEND,
  ISEND,
  ISSEND,
  IBSEND,
  /** A persistent send; or, to the rank itself, what {@link Pairing} may find to be a receive. */
  START,
  /** Source, tag; as is the next. */
  RECV,
  IRECV,
  /** Destination, source, size. */
  SENDRECV,
  /** Source, destination, tag, or none for the latest request; as is the next. */
  WAIT,
  TEST,
  /** The length of the program's array, null requests included, if known; as is the next. */
  WAITALL,
  WAITANY,
  /** No numbers; as has the next, which is also MPI_Testany. */
  TESTALL,
  TESTSOME,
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

  /** Whether it has a destination, tag and size. */
  boolean sends() {
    return compareTo(SEND) >= 0 && compareTo(START) <= 0;
  }

  boolean receives() {
    return this == RECV || this == IRECV;
  }

  boolean startsRequest() {
    return this == IRECV || (sends() && compareTo(ISEND) >= 0);
  }

  /** Whether it waits for or tests requests. */
  boolean completes() {
    return compareTo(WAIT) >= 0 && !isCollective();
  }

  boolean isCollective() {
    return compareTo(BARRIER) >= 0;
  }

  boolean hasOwnSizes() {
    return compareTo(GATHERV) >= 0;
  }
}
