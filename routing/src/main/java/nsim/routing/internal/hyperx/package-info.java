/** Routing on HyperX networks. */
@NullMarked
package nsim.routing.internal.hyperx;

import org.jspecify.annotations.NullMarked;
