/** Internal: readers of the files that users bring. */
@NullMarked
package nsim.cli.internal.read;

import org.jspecify.annotations.NullMarked;
