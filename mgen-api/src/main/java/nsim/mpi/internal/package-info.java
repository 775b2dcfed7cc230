/** Internal: what joins the MPI facade to the simulator, and its data formats. */
@NullMarked
package nsim.mpi.internal;

import org.jspecify.annotations.NullMarked;
