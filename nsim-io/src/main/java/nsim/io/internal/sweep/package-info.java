/** Runs every combination of some inputs, each as a command of its own into a folder of its own. */
@NullMarked
package nsim.io.internal.sweep;

import org.jspecify.annotations.NullMarked;
