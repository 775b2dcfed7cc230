/** Internal: which partition owns which process. */
@NullMarked
package nsim.engine.pdes.internal.partitioning;

import org.jspecify.annotations.NullMarked;
