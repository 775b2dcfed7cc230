/** Reads the values of options, as users type them, into typed requests. */
@NullMarked
package nsim.io.internal.options;

import org.jspecify.annotations.NullMarked;
