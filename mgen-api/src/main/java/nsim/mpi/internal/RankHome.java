package nsim.mpi.internal;

import nsim.mgen.internal.World;

/** The class loader of one rank, through which that rank's own copy of {@code MPI} finds it. */
public interface RankHome {
  World world();
}
