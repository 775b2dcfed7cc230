/** What the processes of an MPI job know of their launcher, and how they agree on their inputs. */
@NullMarked
package nsim.io.internal.cluster;

import org.jspecify.annotations.NullMarked;
