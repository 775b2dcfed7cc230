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
    for (int distance = 1; distance < team.size(); distance *= 2) {
      team.exchange(team.ahead(distance), 0, null, team.ahead(-distance));
    }
  }
}
