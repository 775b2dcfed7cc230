/** Internal: protocols that run an event only when no earlier input can still come. */
@NullMarked
package nsim.engine.pdes.internal.conservative;

import org.jspecify.annotations.NullMarked;
