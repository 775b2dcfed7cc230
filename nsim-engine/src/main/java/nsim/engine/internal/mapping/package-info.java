/** The search for a rank map that suits some traffic. */
@NullMarked
package nsim.engine.internal.mapping;

import org.jspecify.annotations.NullMarked;
