/** Puts measured tables and figures into pages of the manual, whose prose is written by hand. */
@NullMarked
package nsim.benchmarks.page;

import org.jspecify.annotations.NullMarked;
