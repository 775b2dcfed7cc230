/** The command that finds a better rank map, and the files that it writes. */
@NullMarked
package nsim.io.internal.place;

import org.jspecify.annotations.NullMarked;
