package nsim.engine.internal.diagnostics;

import java.io.Serializable;
import java.util.Comparator;
import nsim.mpi.internal.RankExit;

/** What a rank's program threw, and when. */
public record Failure(int rank, long time, Throwable thrown) implements Serializable {
  public static final Comparator<Failure> ORDER =
      Comparator.comparingLong(Failure::time).thenComparingInt(Failure::rank);

  /**
   * Whether nsim itself threw it, in which case every process of a distributed run can load its
   * class.
   */
  public boolean isThrownBySimulator() {
    return thrown instanceof RankExit || thrown instanceof Refusal;
  }
}
