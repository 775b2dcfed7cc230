/** Internal: the MGEN calls, built on the few operations that the engine provides. */
@NullMarked
package nsim.mgen.internal;

import org.jspecify.annotations.NullMarked;
