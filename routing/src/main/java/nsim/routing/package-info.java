/**
 * How packets choose their way, and how a new way is added: see {@link
 * nsim.routing.RoutingAlgorithm}.
 */
@NullMarked
package nsim.routing;

import org.jspecify.annotations.NullMarked;
