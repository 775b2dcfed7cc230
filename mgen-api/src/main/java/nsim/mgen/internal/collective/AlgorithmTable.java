package nsim.mgen.internal.collective;

import java.util.List;
import java.util.OptionalLong;

/** One collective's algorithms by size and rank count. The last row has no limits. */
public record AlgorithmTable(List<Row> rows) {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  /** An algorithm for calls of at most so many bytes and ranks, perhaps with its own segment. */
  public record Row(long mostBytes, long mostRanks, AnyAlgorithm algorithm, OptionalLong segment) {
    public boolean covers(long bytes, long ranks) {
      return bytes <= mostBytes && ranks <= mostRanks;
    }
  }

  public static AlgorithmTable always(AnyAlgorithm algorithm) {
    return new AlgorithmTable(
        List.of(new Row(NO_LIMIT, NO_LIMIT, algorithm, OptionalLong.empty())));
  }

  boolean hasAdded() {
    return rows.stream().anyMatch(row -> row.algorithm() instanceof AnyAlgorithm.Added);
  }

  /** The first row that covers a call. */
  Row find(long bytes, int ranks) {
    int index = 0;
    while (!rows.get(index).covers(bytes, ranks)) index++;
    return rows.get(index);
  }
}
