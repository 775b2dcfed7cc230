/** Internal: one simulation shared among several operating-system processes. */
@NullMarked
package nsim.engine.pdes.internal.cluster;

import org.jspecify.annotations.NullMarked;
