/** Internal: values as people type them, shared by program parameters and configuration keys. */
@NullMarked
package nsim.mgen.internal.text;

import org.jspecify.annotations.NullMarked;
