/** Internal: circuits, their stimuli and their waveforms, as data. */
@NullMarked
package nsim.examples.internal.models.circuit;

import org.jspecify.annotations.NullMarked;
