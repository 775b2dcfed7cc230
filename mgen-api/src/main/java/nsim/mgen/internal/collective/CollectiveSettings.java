package nsim.mgen.internal.collective;

import java.util.Map;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;

/**
 * The {@code collectives} section of a configuration.
 *
 * @param segment the most bytes in a message of the pipelined broadcast
 */
public record CollectiveSettings(Map<Collective, Algorithm> algorithms, long segment) {
  public Algorithm algorithm(Collective collective) {
    return algorithms.getOrDefault(collective, collective.algorithms().getFirst());
  }
}
