package nsim.mgen.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nsim.mgen.internal.collective.Gather;
import nsim.mgen.internal.collective.Scatter;
import nsim.mgen.internal.collective.Sizes;
import nsim.mgen.internal.collective.Team;
import nsim.mgen.internal.payload.Bundle;
import nsim.mgen.internal.payload.Immutable;

/**
 * Splits a communicator. Rank 0 gathers the colors and keys, sorts them, and scatters to each rank
 * its new communicator and its rank in it.
 */
final class Split {
  /**
   * The simulated size for each rank, which is two ints in each direction. The tables of members
   * are payloads, and add no time.
   */
  private static final long BYTES_PER_RANK = 8;

  /** The members of a rank's new communicator, and its rank among them. */
  record Assignment(Members members, int rank) implements Immutable {}

  private record Wish(int color, int key, int rank) implements Immutable {}

  private Split() {}

  static Assignment run(Team team, Members parent, int color, int key) {
    int rank = team.hidden().rank();
    Bundle wishes = Gather.run(team, BYTES_PER_RANK, 0, new Wish(color, key, rank));
    Bundle assignments = rank == 0 ? assignment(wishes, parent) : new Bundle();
    return (Assignment)
        Objects.requireNonNull(Scatter.run(team, Sizes.each(BYTES_PER_RANK), 0, assignments));
  }

  private static Bundle assignment(Bundle wishes, Members parent) {
    Map<Integer, List<Wish>> byColor = new HashMap<>();
    wishes.forEach(
        (_, value) -> {
          Wish wish = (Wish) value;
          byColor.computeIfAbsent(wish.color(), _ -> new ArrayList<>()).add(wish);
        });
    Bundle assignments = new Bundle();
    for (List<Wish> group : byColor.values()) {
      group.sort(Comparator.comparingInt(Wish::key).thenComparingInt(Wish::rank));
      Members members =
          new Members.Table(
              group.stream().mapToInt(wish -> parent.worldRank(wish.rank())).toArray());
      for (int rank = 0; rank < group.size(); rank++) {
        assignments.put(group.get(rank).rank(), new Assignment(members, rank));
      }
    }
    return assignments;
  }
}
