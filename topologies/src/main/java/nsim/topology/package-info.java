/**
 * What a network's graph is, and how a new kind is added: see {@link nsim.topology.TopologyKind}.
 */
@NullMarked
package nsim.topology;

import org.jspecify.annotations.NullMarked;
