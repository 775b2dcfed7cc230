/** Checks for the authors of routings. They are published as this module's test jar. */
@NullMarked
package nsim.routing.testing;

import org.jspecify.annotations.NullMarked;
