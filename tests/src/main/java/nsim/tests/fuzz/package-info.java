/** Feeds every parser text that nobody would write. */
@NullMarked
package nsim.tests.fuzz;

import org.jspecify.annotations.NullMarked;
