/**
 * Internal: buffers, credits and arbitration. All that a router and its NICs remember is one {@code
 * long[]}, laid out by {@link nsim.engine.internal.router.Layout}; small classes of static methods
 * name its parts.
 */
@NullMarked
package nsim.engine.internal.router;

import org.jspecify.annotations.NullMarked;
