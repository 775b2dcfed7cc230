/**
 * Internal: the models of {@code nsim model}, which are also worked examples of the kernel's API.
 */
@NullMarked
package nsim.examples.internal.models;

import org.jspecify.annotations.NullMarked;
