/** Compares nsim with measurements from elsewhere, and writes the validation page. */
@NullMarked
package nsim.benchmarks.validation;

import org.jspecify.annotations.NullMarked;
