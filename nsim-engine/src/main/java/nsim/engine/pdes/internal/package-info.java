/** Internal: what the synchronisation protocols share. */
@NullMarked
package nsim.engine.pdes.internal;

import org.jspecify.annotations.NullMarked;
