/** HyperX networks. */
@NullMarked
package nsim.topology.internal.hyperx;

import org.jspecify.annotations.NullMarked;
