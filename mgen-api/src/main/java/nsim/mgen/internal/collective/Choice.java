package nsim.mgen.internal.collective;

import java.util.stream.Collectors;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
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

  /** Every rank holds its choice while it is in a call, so the commonest ones are shared. */
  private static final Map<Algorithm, Choice> UNSEGMENTED =
      Stream.of(Algorithm.values())
          .collect(Collectors.toUnmodifiableMap(each -> each, each -> new Choice(each, WHOLE)));

  static Choice of(AnyAlgorithm algorithm, long segment) {
    return segment == WHOLE && algorithm instanceof AnyAlgorithm.Bundled(Algorithm bundled)
        ? Objects.requireNonNull(UNSEGMENTED.get(bundled))
        : new Choice(algorithm, segment);
  }

  public Choice(AnyAlgorithm algorithm, long segment) {
    this(algorithm, segment, null);
  }

  public Choice(Algorithm algorithm, long segment) {
    this(new AnyAlgorithm.Bundled(algorithm), segment);
  }
}
