package nsim.engine.internal.rank;

import java.io.Serializable;
import java.util.Comparator;

/** What a rank's program threw, and when. */
public record Failure(int rank, long time, Throwable thrown) implements Serializable {
  static final Comparator<Failure> ORDER =
      Comparator.comparingLong(Failure::time).thenComparingInt(Failure::rank);
}
