/** Internal: finds, compiles and loads the program that the user names. */
@NullMarked
package nsim.io.internal.program;

import org.jspecify.annotations.NullMarked;
