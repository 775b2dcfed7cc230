/** GOAL schedules, as LogGOPSim and ATLAHS write them. */
@NullMarked
package nsim.io.internal.trace.goal;

import org.jspecify.annotations.NullMarked;
