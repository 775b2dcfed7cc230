/**
 * Internal: measures speed and memory beside a yardstick. Run it with {@code benchmarks/benchmark}.
 */
@NullMarked
package nsim.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
