package nsim.engine.internal.run;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.stats.MachineTotals;
import nsim.engine.internal.survey.Bottlenecks;
import nsim.engine.internal.survey.BundleLimits;

/**
 * A run that has ended, in whatever way. Closing it frees the ranks that never ended.
 *
 * @param unreadParameter describes a parameter that no rank had read when the run ended early
 */
public record FinishedRun(PreparedRun inputs, RunResult result, Optional<String> unreadParameter)
    implements AutoCloseable {
  /**
   * The reasons to doubt the numbers: what a trace's reader assumed, what the ranks found, the
   * bottlenecks, and the limits of an approximate run.
   */
  public List<String> warnings(MachineTotals links) {
    return Stream.of(
            inputs.program().warnings(),
            result.job().warnings(),
            Bottlenecks.of(result, links),
            BundleLimits.of(result))
        .flatMap(Collection::stream)
        .toList();
  }

  @Override
  public void close() {
    result.job().ranks().abandon();
  }
}
