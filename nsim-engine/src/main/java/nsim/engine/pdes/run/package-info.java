/** Runs a {@link nsim.engine.pdes.Model} under any of the engines. */
@NullMarked
package nsim.engine.pdes.run;

import org.jspecify.annotations.NullMarked;
