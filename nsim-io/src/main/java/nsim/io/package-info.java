/** Runs simulations from files and into result folders; start at {@link nsim.io.FileSimulator}. */
@NullMarked
package nsim.io;

import org.jspecify.annotations.NullMarked;
