/** Internal: readers of the files that users bring. */
@NullMarked
package nsim.io.internal.read;

import org.jspecify.annotations.NullMarked;
