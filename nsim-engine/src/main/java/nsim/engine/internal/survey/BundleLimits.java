package nsim.engine.internal.survey;

import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.machine.Draws;
import nsim.engine.internal.machine.Placement;
import nsim.engine.pdes.Randomness;

/** Warns of an approximate run that bundles are known to model badly. */
public final class BundleLimits {
  private static final int SAMPLED_ROUTES = 64;

  private BundleLimits() {}

  /** Where processes share the run, all must ask together. */
  public static List<String> of(RunResult run) {
    if (!run.machine().bundling().isOn()
        || run.peers().sum(run.network().longMessages().packets()) == 0
        || IntStream.range(0, SAMPLED_ROUTES).noneMatch(sample -> hasChoice(run, sample))) {
      return List.of();
    }
    return List.of(
        "--approximate spreads congestion less than this adaptive routing does, so a congested run"
            + " may come out too fast, on a fat tree by up to half; check it against an exact run"
            + " of shorter messages");
  }

  private static boolean hasChoice(RunResult run, int sample) {
    Placement placement = run.job().placement();
    int source = placement.nodeOf(Draws.below(Randomness.at(sample, 0), placement.ranks()));
    int destination = placement.nodeOf(Draws.below(Randomness.at(sample, 1), placement.ranks()));
    return IdleWalk.route(run.machine(), source, 0, destination, 0, Randomness.at(sample, 2))
        .stream()
        .anyMatch(IdleWalk.Step::hadChoice);
  }
}
