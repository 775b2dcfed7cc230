/** Internal: code that can stop in the middle and go on later. */
@NullMarked
package nsim.engine.internal.rank.coroutine;

import org.jspecify.annotations.NullMarked;
