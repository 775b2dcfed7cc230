/**
 * Carries out prepared runs: watches over them, explains how they ended, and writes their folders.
 */
@NullMarked
package nsim.io.internal.run;

import org.jspecify.annotations.NullMarked;
