/**
 * A node's message layer: the eager and rendezvous protocols, which turn sends into message-level
 * events (MLE).
 */
@NullMarked
package nsim.engine.internal.protocol;

import org.jspecify.annotations.NullMarked;
