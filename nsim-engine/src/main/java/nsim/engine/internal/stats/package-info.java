/** Internal: counters and distributions. It knows no file format. */
@NullMarked
package nsim.engine.internal.stats;

import org.jspecify.annotations.NullMarked;
