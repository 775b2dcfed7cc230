/** Where each NIC of a node is plugged in, on machines with rails or planes. */
@NullMarked
package nsim.topology.internal.rails;

import org.jspecify.annotations.NullMarked;
