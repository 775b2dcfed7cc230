package nsim.mpi;

import java.util.BitSet;
import java.util.stream.IntStream;

/** An ordered set of ranks, for {@link Intracomm#create}. */
public final class Group {
  private final int caller;
  private final int[] worldRanks;

  Group(int caller, int[] worldRanks) {
    this.caller = caller;
    this.worldRanks = worldRanks;
  }

  /** Returns the number of ranks. */
  public int getSize() {
    return worldRanks.length;
  }

  /** Returns the caller's number, or {@link MPI#UNDEFINED} if it is no member. */
  public int getRank() {
    return IntStream.range(0, getSize())
        .filter(rank -> worldRanks[rank] == caller)
        .findFirst()
        .orElse(MPI.UNDEFINED);
  }

  /** Returns the group of these ranks, in this order. */
  public Group incl(int[] ranks) {
    check("incl", ranks);
    return new Group(caller, IntStream.of(ranks).map(rank -> worldRanks[rank]).toArray());
  }

  /** Returns the group of all ranks but these. */
  public Group excl(int[] ranks) {
    BitSet left = check("excl", ranks);
    left.flip(0, getSize());
    return incl(left.stream().toArray());
  }

  /** Does nothing, since the garbage collector frees a group. */
  public void free() {}

  int first() {
    return worldRanks[0];
  }

  private BitSet check(String call, int[] ranks) {
    BitSet listed = new BitSet();
    for (int rank : ranks) {
      if (rank < 0 || rank >= getSize() || listed.get(rank)) {
        throw new MPIException(call + ": rank " + rank + " is repeated, or not in the group");
      }
      listed.set(rank);
    }
    return listed;
  }
}
