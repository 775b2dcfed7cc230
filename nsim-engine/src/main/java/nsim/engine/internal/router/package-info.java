/**
 * Moves packet-level events (PLE) from router to router, by virtual cut-through with credits. Read
 * {@code PacketLevelEvent}, {@code StateLayout} and {@code RouterState} in the package {@code
 * state} first: they explain a packet's route, extent and birth, and outer and inner ports.
 */
@NullMarked
package nsim.engine.internal.router;

import org.jspecify.annotations.NullMarked;
