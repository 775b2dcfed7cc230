/** Routing on dragonflies. */
@NullMarked
package nsim.routing.internal.dragonfly;

import org.jspecify.annotations.NullMarked;
