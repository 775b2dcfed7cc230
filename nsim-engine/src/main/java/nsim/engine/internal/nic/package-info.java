/**
 * The nodes' NICs: they cut message-level events (MLE) into packets, and reassemble what arrives.
 */
@NullMarked
package nsim.engine.internal.nic;

import org.jspecify.annotations.NullMarked;
