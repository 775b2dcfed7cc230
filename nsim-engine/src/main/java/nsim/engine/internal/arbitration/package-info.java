/**
 * The values of {@code router.arbitration}: which of several packets that could start at once goes
 * first.
 */
@NullMarked
package nsim.engine.internal.arbitration;

import org.jspecify.annotations.NullMarked;
