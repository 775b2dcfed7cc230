/**
 * The memory of routers and NICs: one array of longs for each router, and named views over it. No
 * other package knows an index into such an array.
 */
@NullMarked
package nsim.engine.internal.state;

import org.jspecify.annotations.NullMarked;
