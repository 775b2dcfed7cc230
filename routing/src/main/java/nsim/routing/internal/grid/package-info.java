/** Internal: routing on tori and meshes. */
@NullMarked
package nsim.routing.internal.grid;

import org.jspecify.annotations.NullMarked;
