/** The part of a machine that a job gets, and the built-in ways of filling it with ranks. */
@NullMarked
package nsim.engine.internal.placement;

import org.jspecify.annotations.NullMarked;
