/** Internal: the typed description of a machine, and its reading from keys and values. */
@NullMarked
package nsim.engine.internal.machine;

import org.jspecify.annotations.NullMarked;
