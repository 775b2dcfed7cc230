package nsim.examples.internal;

import java.util.Set;
import java.util.stream.LongStream;
import nsim.mgen.Collective;
import nsim.mgen.Collectives;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.Parameters;

/** Calls one collective, and sends nothing else. */
record OneCollective(Collective collective) implements MgenProgram {
  private static final Set<Collective> ROOTED =
      Set.of(
          Collective.BCAST,
          Collective.REDUCE,
          Collective.GATHER,
          Collective.GATHERV,
          Collective.SCATTER,
          Collective.SCATTERV);
  private static final Set<Collective> UNEVEN =
      Set.of(Collective.GATHERV, Collective.SCATTERV, Collective.ALLGATHERV, Collective.ALLTOALLV);

  boolean hasRoot() {
    return ROOTED.contains(collective);
  }

  boolean isUneven() {
    return UNEVEN.contains(collective);
  }

  @Override
  public void run(Mgen mgen) {
    Parameters parameters = mgen.parameters();
    Collectives calls = AlgorithmParameter.read(parameters, collective, mgen);
    long bytes = parameters.bytes("bytes", 8);
    long extra = isUneven() ? parameters.bytes("extra", 0) : 0;
    int root = hasRoot() ? parameters.integer("root", 0, 0, mgen.size() - 1) : 0;
    for (int left = parameters.integer("iterations", 1, 1, Integer.MAX_VALUE); left > 0; left--) {
      switch (collective) {
        case BARRIER -> calls.barrier();
        case BCAST -> calls.bcast(bytes, root);
        case REDUCE -> calls.reduce(bytes, root);
        case ALLREDUCE -> calls.allreduce(bytes);
        case GATHER -> calls.gather(bytes, root);
        case GATHERV -> calls.gatherv(sizes(mgen, bytes, extra)[mgen.rank()], root);
        case SCATTER -> calls.scatter(bytes, root);
        case SCATTERV -> calls.scatterv(sizes(mgen, bytes, extra), root);
        case ALLGATHER -> calls.allgather(bytes);
        case ALLGATHERV -> calls.allgatherv(sizes(mgen, bytes, extra));
        case ALLTOALL -> calls.alltoall(bytes);
        case ALLTOALLV -> {
          long[] sizes = sizes(mgen, bytes, extra);
          calls.alltoallv(sizes(mgen, sizes[mgen.rank()], 0), sizes);
        }
        case REDUCE_SCATTER -> calls.reduceScatter(bytes);
        case SCAN -> calls.scan(bytes);
        case EXSCAN -> calls.exscan(bytes);
      }
    }
  }

  /** A size for each rank, larger for the odd ones. */
  private static long[] sizes(Mgen mgen, long bytes, long extra) {
    return mgen.shared(
        "sizes " + bytes + " " + extra,
        () -> LongStream.range(0, mgen.size()).map(rank -> bytes + rank % 2 * extra).toArray());
  }
}
