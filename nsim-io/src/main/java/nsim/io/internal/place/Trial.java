package nsim.io.internal.place;

import java.util.List;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.run.FinishedRun;
import nsim.io.internal.write.Summary;

/**
 * What one map did in simulation. Times are picoseconds.
 *
 * @param method how the map was found
 * @param busiestLink how long the busiest link was busy
 * @param hopBytes the bytes on all links between routers
 * @param warnings the reasons to doubt its figures
 */
public record Trial(
    String method,
    Placement placement,
    Outcome outcome,
    long time,
    long busiestLink,
    long hopBytes,
    long messages,
    long payloadBytes,
    List<String> warnings) {

  static Trial of(String method, FinishedRun run) {
    Summary summary = Summary.of(run.result());
    return new Trial(
        method,
        run.inputs().placement(),
        run.result().outcome(),
        summary.simulatedTime(),
        Math.round(summary.maxUtilization() * (double) run.result().end()),
        summary.links().network().bytes(),
        summary.messages().sent(),
        summary.messages().payloadBytes(),
        run.warnings(summary.links()));
  }

  boolean finished() {
    return outcome == Outcome.FINISHED;
  }
}
