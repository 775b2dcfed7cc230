package nsim.mgen.internal.collective;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import nsim.mgen.internal.collective.nccl.NcclSettings;
import nsim.mgen.internal.collective.nccl.Plan;

/**
 * What a configuration says of collectives. Times are picoseconds.
 *
 * @param tables the user's own choices, which override the library's
 * @param segment for a call whose table gives none; if it is empty, the library chooses
 * @param combiningTime what a rank takes to combine so many bytes with its own
 * @param copyingTime what it takes to move so many bytes within its own memory
 * @param callOverhead what a rank spends on entering a collective call
 * @param messageOverhead what a send or receive costs in a collective beyond a program's own
 */
public record CollectiveSettings(
    Map<Collective, AlgorithmTable> tables,
    Library library,
    OptionalLong segment,
    LongUnaryOperator combiningTime,
    LongUnaryOperator copyingTime,
    long callOverhead,
    long messageOverhead,
    RdmaCosts rdma,
    EagerPeers eagerPeers,
    NcclSettings nccl) {

  /** A library keeps large eager buffers for so many peers; for the others it has a lower limit. */
  public record EagerPeers(int most, long otherLimit) {}

  /** What an algorithm of remote writes spends on each call, and to start or notice each write. */
  public record RdmaCosts(long setup, long overhead) {}

  public Choice choose(Call call) {
    AlgorithmTable table = tables.get(call.collective());
    if (table == null) return byLibrary(call);
    AlgorithmTable.Row row = table.find(call.bytes(), call.ranks());
    return row.segment().isPresent()
        ? new Choice(row.algorithm(), row.segment().getAsLong())
        : using(row.algorithm(), call);
  }

  /** A reason to doubt what {@link #choose} gives. */
  public Optional<String> warning(Call call) {
    return tables.containsKey(call.collective()) ? Optional.empty() : library.warning(call);
  }

  /** Whether a call may reach a user's code: that of its values, or an algorithm in a table. */
  public boolean mayRunUserCode(boolean hasValues) {
    return hasValues || tables.values().stream().anyMatch(AlgorithmTable::hasAdded);
  }

  Choice byLibrary(Call call) {
    return using(new AnyAlgorithm.Bundled(library.choose(call)), call);
  }

  /** Completes the choice of an algorithm with its segment. */
  public Choice using(AnyAlgorithm algorithm, Call call) {
    if (algorithm instanceof AnyAlgorithm.Bundled(Algorithm bundled) && Plan.isFor(bundled)) {
      Plan plan = Plan.of(call.layout().ncclGraph(), call.collective(), bundled, call.bytes());
      return new Choice(algorithm, Choice.WHOLE, plan);
    }
    if (segment.isEmpty() && algorithm instanceof AnyAlgorithm.Bundled(Algorithm bundled)) {
      return new Choice(algorithm, library.segment(bundled, call));
    }
    return new Choice(algorithm, segment.orElse(Choice.WHOLE));
  }
}
