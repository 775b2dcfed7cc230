/** Internal: tori and meshes. */
@NullMarked
package nsim.topology.internal.grid;

import org.jspecify.annotations.NullMarked;
