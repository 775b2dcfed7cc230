/**
 * A program placed on a machine: it makes the ranks, connects them to the NICs, and adds up what
 * they did.
 */
@NullMarked
package nsim.engine.internal.job;

import org.jspecify.annotations.NullMarked;
