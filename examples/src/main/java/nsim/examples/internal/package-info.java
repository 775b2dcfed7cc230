/** Internal: the bundled programs, which users name on the command line and read as examples. */
@NullMarked
package nsim.examples.internal;

import org.jspecify.annotations.NullMarked;
