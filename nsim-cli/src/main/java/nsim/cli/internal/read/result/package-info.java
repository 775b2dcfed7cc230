/** Reads result folders back. */
@NullMarked
package nsim.cli.internal.read.result;

import org.jspecify.annotations.NullMarked;
