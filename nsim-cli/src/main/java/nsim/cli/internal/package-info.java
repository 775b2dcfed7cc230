/**
 * Internal: the {@code nsim} command. What users may rely on is its commands, options and files.
 */
@NullMarked
package nsim.cli.internal;

import org.jspecify.annotations.NullMarked;
