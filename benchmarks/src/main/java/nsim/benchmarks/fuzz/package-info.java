/** Feeds every parser text that nobody would write. */
@NullMarked
package nsim.benchmarks.fuzz;

import org.jspecify.annotations.NullMarked;
