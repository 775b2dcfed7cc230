/** What simulated programs are written against. Start at {@link nsim.mgen.MgenProgram}. */
@NullMarked
package nsim.mgen;

import org.jspecify.annotations.NullMarked;
