/** Dragonflies. */
@NullMarked
package nsim.topology.internal.dragonfly;

import org.jspecify.annotations.NullMarked;
