/** Reads rank maps, in nsim's own format and in those of four job launchers. */
@NullMarked
package nsim.io.internal.read.map;

import org.jspecify.annotations.NullMarked;
