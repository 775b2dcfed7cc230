/** SimGrid's time-independent traces, as {@code smpirun -trace-ti} writes them. */
@NullMarked
package nsim.io.internal.trace.simgrid;

import org.jspecify.annotations.NullMarked;
