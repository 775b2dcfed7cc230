/** What commands take, the reading of a command line, and help. */
@NullMarked
package nsim.cli.internal.syntax;

import org.jspecify.annotations.NullMarked;
