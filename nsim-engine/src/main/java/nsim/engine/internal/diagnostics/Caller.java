package nsim.engine.internal.diagnostics;

import java.io.Serializable;
import java.util.Comparator;
import nsim.mgen.internal.CollectiveCall;

/**
 * A rank that has entered a collective call.
 *
 * @param site holds the stack trace of the call, for the error message
 */
public record Caller(int rank, long time, CollectiveCall call, Throwable site)
    implements Serializable {
  static final Comparator<Caller> ORDER =
      Comparator.comparingLong(Caller::time).thenComparingInt(Caller::rank);

  /** Captures the caller's stack trace, so it must be called from within the rank's program. */
  static Caller here(int rank, long time, CollectiveCall call) {
    return new Caller(rank, time, call, new Throwable());
  }

  boolean isBefore(long otherTime, int otherRank) {
    return time < otherTime || (time == otherTime && rank < otherRank);
  }

  /**
   * Describes the call. For an alltoallv, that includes the sizes that it gives for the other
   * caller.
   */
  public String describe(Caller other) {
    CollectiveCall.Pairs pairs = call.pairs();
    if (pairs == null) return call.signature().describe();
    int member = other.call().member();
    return "%s, to send rank %d %d B and receive %d B,"
        .formatted(
            call.signature().describe(),
            other.rank(),
            pairs.sentTo(member),
            pairs.expectedFrom(member));
  }
}
