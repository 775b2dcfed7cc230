package nsim.engine.internal.diagnostics;

import java.io.Serializable;
import java.util.Comparator;
import nsim.mpi.internal.RankExit;

/** What a rank's program threw, and when. */
public record Failure(int rank, long time, Throwable thrown) implements Serializable {
  public static final Comparator<Failure> ORDER =
      Comparator.comparingLong(Failure::time).thenComparingInt(Failure::rank);

  /** Whether nsim made what was thrown, so that every process has its class. */
  public boolean isSimulators() {
    return thrown instanceof RankExit || thrown instanceof Refusal;
  }
}
