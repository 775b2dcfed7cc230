/**
 * Internal: protocols that run events before they are certain, and undo them when they prove wrong.
 */
@NullMarked
package nsim.engine.pdes.internal.optimistic;

import org.jspecify.annotations.NullMarked;
