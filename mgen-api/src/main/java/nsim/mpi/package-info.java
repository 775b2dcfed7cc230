/**
 * The calls of Open MPI's Java bindings, for programs with a {@code main}. Start at {@link
 * nsim.mpi.MPI}.
 */
@NullMarked
package nsim.mpi;

import org.jspecify.annotations.NullMarked;
