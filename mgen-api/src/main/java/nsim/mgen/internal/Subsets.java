package nsim.mgen.internal;

import nsim.mgen.Communicator;

/**
 * Makes a communicator of some ranks without involving the others, as {@code MPI_Comm_create_group}
 * does.
 */
public interface Subsets {
  /**
   * Each of the listed world ranks must call it with the same list and tag, and with its own rank
   * in the new communicator. It sends nothing.
   */
  Communicator subset(int[] worldRanks, int rank, int tag);
}
