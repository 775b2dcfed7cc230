/** Reads result folders back. */
@NullMarked
package nsim.io.internal.read.result;

import org.jspecify.annotations.NullMarked;
