/** Routing on fat trees. */
@NullMarked
package nsim.routing.internal.fattree;

import org.jspecify.annotations.NullMarked;
