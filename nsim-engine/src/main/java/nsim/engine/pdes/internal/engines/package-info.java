/** Internal: the table of engines. */
@NullMarked
package nsim.engine.pdes.internal.engines;

import org.jspecify.annotations.NullMarked;
