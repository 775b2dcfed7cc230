/** Message lists: tables of when which rank sends how much to which. */
@NullMarked
package nsim.io.internal.trace.messages;

import org.jspecify.annotations.NullMarked;
