/** Internal: the values that messages carry. */
@NullMarked
package nsim.mgen.internal.payload;

import org.jspecify.annotations.NullMarked;
