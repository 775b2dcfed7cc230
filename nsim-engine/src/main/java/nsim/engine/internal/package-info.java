/** Internal: builds a simulation from a typed description, runs it, and returns typed results. */
@NullMarked
package nsim.engine.internal;

import org.jspecify.annotations.NullMarked;
