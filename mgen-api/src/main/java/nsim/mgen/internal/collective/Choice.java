package nsim.mgen.internal.collective;

import nsim.mgen.Algorithm;
import nsim.mgen.internal.collective.nccl.Plan;
import org.jspecify.annotations.Nullable;

/**
 * How one collective call is carried out.
 *
 * @param segment the most bytes in a message of a pipelined algorithm
 * @param plan for NCCL's algorithms
 */
public record Choice(AnyAlgorithm algorithm, long segment, @Nullable Plan plan) {
  /** As a segment, leaves the data in one piece. */
  public static final long WHOLE = Long.MAX_VALUE;

  public Choice(AnyAlgorithm algorithm, long segment) {
    this(algorithm, segment, null);
  }

  public Choice(Algorithm algorithm, long segment) {
    this(new AnyAlgorithm.Bundled(algorithm), segment);
  }
}
