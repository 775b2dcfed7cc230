/** Fat trees of switches with one radix. */
@NullMarked
package nsim.topology.internal.fattree;

import org.jspecify.annotations.NullMarked;
