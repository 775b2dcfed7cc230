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

/** Rank 0 gathers the colors and keys, sorts them, and scatters each rank's seat. */
final class Split {
  /** Two ints go each way. The tables travel outside simulated time. */
  private static final long BYTES_PER_RANK = 8;

  /** A rank's place in its new communicator. */
  record Seat(Members members, int rank) implements Immutable {}

  private record Wish(int color, int key, int rank) implements Immutable {}

  private Split() {}

  static Seat run(Team team, Members parent, int color, int key) {
    int rank = team.hidden().rank();
    Bundle wishes = Gather.run(team, BYTES_PER_RANK, 0, new Wish(color, key, rank));
    Bundle seats = rank == 0 ? seat(wishes, parent) : new Bundle();
    return (Seat) Objects.requireNonNull(Scatter.run(team, Sizes.each(BYTES_PER_RANK), 0, seats));
  }

  private static Bundle seat(Bundle wishes, Members parent) {
    Map<Integer, List<Wish>> byColor = new HashMap<>();
    wishes.forEach(
        (_, value) -> {
          Wish wish = (Wish) value;
          byColor.computeIfAbsent(wish.color(), _ -> new ArrayList<>()).add(wish);
        });
    Bundle seats = new Bundle();
    for (List<Wish> group : byColor.values()) {
      group.sort(Comparator.comparingInt(Wish::key).thenComparingInt(Wish::rank));
      Members members =
          new Members.Table(
              group.stream().mapToInt(wish -> parent.worldRank(wish.rank())).toArray());
      for (int rank = 0; rank < group.size(); rank++) {
        seats.put(group.get(rank).rank(), new Seat(members, rank));
      }
    }
    return seats;
  }
}
