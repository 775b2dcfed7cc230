/** Synthetic traffic, which takes the place of ranks and the message layer. */
@NullMarked
package nsim.engine.internal.traffic;

import org.jspecify.annotations.NullMarked;
