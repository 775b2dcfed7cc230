/**
 * What can go wrong in a program, and who caused it: failures, deadlocks and mismatched
 * collectives.
 */
@NullMarked
package nsim.engine.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
