/**
 * Internal: ranks as coroutines, matching, and the protocols that carry messages. Nothing here can
 * be undone, so it runs only at times that are certain.
 */
@NullMarked
package nsim.engine.internal.rank;

import org.jspecify.annotations.NullMarked;
