/** Internal: writers of result files. */
@NullMarked
package nsim.cli.internal.write;

import org.jspecify.annotations.NullMarked;
