/** Internal: the algorithms of the collectives, on the public point-to-point calls. */
@NullMarked
package nsim.mgen.internal.collective;

import org.jspecify.annotations.NullMarked;
