/**
 * The parallel discrete-event kernel. It knows nothing of networks: see {@link
 * nsim.engine.pdes.Model}.
 */
@NullMarked
package nsim.engine.pdes;

import org.jspecify.annotations.NullMarked;
