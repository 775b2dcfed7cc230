package nsim.mgen.internal.collective;

import java.util.Map;
import java.util.function.LongUnaryOperator;
import nsim.mgen.Collective;

/**
 * What a configuration says of collectives.
 *
 * @param tables for each collective that has more than one algorithm
 * @param segment for a call whose table gives none
 * @param combiningTime the picoseconds that a rank takes to combine so many bytes with its own
 */
public record CollectiveSettings(
    Map<Collective, AlgorithmTable> tables, long segment, LongUnaryOperator combiningTime) {

  /** Takes a size on which all ranks of the call agree. */
  public Choice choose(Collective collective, long bytes, int ranks) {
    AlgorithmTable table = tables.get(collective);
    if (table == null) return new Choice(collective.algorithms().getFirst(), segment);
    AlgorithmTable.Row row = table.find(bytes, ranks);
    return new Choice(row.algorithm(), row.segment().orElse(segment));
  }
}
