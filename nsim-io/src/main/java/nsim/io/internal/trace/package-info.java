/** Traces as programs: what all formats share. Each format has a package beneath this one. */
@NullMarked
package nsim.io.internal.trace;

import org.jspecify.annotations.NullMarked;
