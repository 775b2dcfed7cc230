/** Lays a machine's links out as its topology is, within a bounded number of marks. */
@NullMarked
package nsim.report.internal.map;

import org.jspecify.annotations.NullMarked;
