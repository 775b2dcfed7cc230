/** Holds a build to a release, or to any other build. */
@NullMarked
package nsim.tests.release;

import org.jspecify.annotations.NullMarked;
