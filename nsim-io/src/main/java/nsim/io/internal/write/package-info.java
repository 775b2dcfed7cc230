/** Internal: writers of result files. */
@NullMarked
package nsim.io.internal.write;

import org.jspecify.annotations.NullMarked;
