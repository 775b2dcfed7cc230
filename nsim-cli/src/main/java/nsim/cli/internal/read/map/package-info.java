/** Reads rank maps, in nsim's own format and in those of four job launchers. */
@NullMarked
package nsim.cli.internal.read.map;

import org.jspecify.annotations.NullMarked;
