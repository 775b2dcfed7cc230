/** Moves packet-level events (PLE) from router to router, by virtual cut-through with credits. */
@NullMarked
package nsim.engine.internal.router;

import org.jspecify.annotations.NullMarked;
