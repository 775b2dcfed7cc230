/** Sends, receives and messages, and MPI's rules for pairing them. */
@NullMarked
package nsim.engine.internal.matching;

import org.jspecify.annotations.NullMarked;
