/**
 * Runs a program on a machine from your own Java code; start at {@link
 * nsim.engine.NetworkSimulator}.
 */
@NullMarked
package nsim.engine;

import org.jspecify.annotations.NullMarked;
