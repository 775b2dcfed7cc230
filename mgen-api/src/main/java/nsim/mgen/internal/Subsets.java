package nsim.mgen.internal;

import nsim.mgen.Communicator;

/** Makes a communicator of some ranks, without the others. */
public interface Subsets {
  /** Each of these world ranks must call it alike, but for its own rank. It sends nothing. */
  Communicator subset(int[] worldRanks, int rank, int tag);
}
