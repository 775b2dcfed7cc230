/**
 * Internal: statistics over time. They are read while the engine is paused, so no engine can change
 * them, and they cost the hot loop almost nothing.
 */
@NullMarked
package nsim.engine.internal.observe;

import org.jspecify.annotations.NullMarked;
