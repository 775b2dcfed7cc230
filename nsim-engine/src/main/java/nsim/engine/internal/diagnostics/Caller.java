package nsim.engine.internal.diagnostics;

import java.io.Serializable;
import java.util.Comparator;
import nsim.mgen.internal.CollectiveCall;

/**
 * A rank that has entered a collective call.
 *
 * @param site has the stack of the call
 */
public record Caller(int rank, long time, CollectiveCall call, Throwable site)
    implements Serializable {
  static final Comparator<Caller> ORDER =
      Comparator.comparingLong(Caller::time).thenComparingInt(Caller::rank);

  /** Must be called on the rank's own stack. */
  static Caller here(int rank, long time, CollectiveCall call) {
    return new Caller(rank, time, call, new Throwable());
  }

  boolean isBefore(long otherTime, int otherRank) {
    return time < otherTime || (time == otherTime && rank < otherRank);
  }

  /** The call in words, with what it says of one other caller. */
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
