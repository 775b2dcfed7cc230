/** Checks for the authors of topologies. They are published as this module's test jar. */
@NullMarked
package nsim.topology.testing;

import org.jspecify.annotations.NullMarked;
