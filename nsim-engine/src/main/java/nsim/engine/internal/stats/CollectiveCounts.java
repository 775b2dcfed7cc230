package nsim.engine.internal.stats;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import nsim.mgen.internal.CollectiveCall;
import nsim.mgen.internal.Signature;

/** Which algorithm carried out a job's collective calls. Each partition has its own. */
public final class CollectiveCounts implements Serializable {
  /** Calls of one collective, by one algorithm, on communicators of one size. */
  public record Kind(String collective, String algorithm, String protocol, int channels, int ranks)
      implements Serializable {}

  /** The sizes are negative if no call had one size for all ranks. */
  public record Row(Kind kind, long calls, long leastBytes, long mostBytes)
      implements Serializable {
    private Row plus(Row other) {
      long least =
          leastBytes < 0 || other.leastBytes < 0
              ? Math.max(leastBytes, other.leastBytes)
              : Math.min(leastBytes, other.leastBytes);
      return new Row(kind, calls + other.calls, least, Math.max(mostBytes, other.mostBytes));
    }
  }

  private final HashMap<Kind, Row> rows = new HashMap<>();

  /** Counts a call once, when its communicator's first rank enters it. */
  public void add(CollectiveCall call) {
    Signature signature = call.signature();
    String algorithm = signature.algorithm();
    if (call.member() != 0 || algorithm == null) return;
    Kind kind =
        new Kind(
            signature.label(),
            algorithm,
            signature.protocol(),
            signature.channels(),
            call.members().size());
    rows.merge(kind, new Row(kind, 1, signature.bytes(), signature.bytes()), Row::plus);
  }

  public void addAll(CollectiveCounts other) {
    other.rows.forEach((kind, row) -> rows.merge(kind, row, Row::plus));
  }

  /** By collective, then ranks, then size. */
  public List<Row> rows() {
    return rows.values().stream()
        .sorted(
            Comparator.comparing((Row row) -> row.kind.collective)
                .thenComparingInt(row -> row.kind.ranks)
                .thenComparingLong(Row::leastBytes)
                .thenComparing(row -> row.kind.algorithm)
                .thenComparing(row -> row.kind.protocol)
                .thenComparingInt(row -> row.kind.channels))
        .toList();
  }
}
