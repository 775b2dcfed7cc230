package nsim.mgen.internal.collective;

import nsim.mgen.Algorithm;

/** The algorithms of barrier, whose messages are empty. */
public final class Barrier {
  private Barrier() {}

  public static void run(Team team) {
    if (team.algorithm() == Algorithm.TREE) {
      Reduce.binomial(team, 0, 0, null, Combiner.NONE);
      Bcast.binomial(team, 0, 0, null);
      return;
    }
    team.exchangeAll(
        team.doublings(),
        step -> new ExchangeStep(team.ahead(1 << step), 0, team.ahead(-(1 << step))));
  }
}
