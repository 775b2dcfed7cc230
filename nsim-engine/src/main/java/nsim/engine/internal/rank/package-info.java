/** The MGEN stage: each rank runs its program as a coroutine, whose calls become messages. */
@NullMarked
package nsim.engine.internal.rank;

import org.jspecify.annotations.NullMarked;
