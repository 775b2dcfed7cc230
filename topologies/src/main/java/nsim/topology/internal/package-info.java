/** What can be measured of any topology, by formula where it has one and otherwise by search. */
@NullMarked
package nsim.topology.internal;

import org.jspecify.annotations.NullMarked;
