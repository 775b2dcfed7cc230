/** Internal: measures speed and memory beside a yardstick. Run it with {@code tests/benchmark}. */
@NullMarked
package nsim.tests.benchmark;

import org.jspecify.annotations.NullMarked;
