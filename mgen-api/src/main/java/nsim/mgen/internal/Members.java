package nsim.mgen.internal;

import java.util.Arrays;
import nsim.mgen.internal.payload.Immutable;
import org.jspecify.annotations.Nullable;

/**
 * Maps a communicator's ranks to world ranks. Most are given by a formula. Only a split needs a
 * table, and its ranks share one.
 */
public sealed interface Members extends Immutable {
  int size();

  int worldRank(int rank);

  /** Consecutive world ranks. */
  record Range(int first, int size) implements Members {
    @Override
    public int worldRank(int rank) {
      return first + rank;
    }
  }

  /** An arbitrary list of world ranks. */
  final class Table implements Members {
    private final int[] worldRanks;

    private final int hash;

    Table(int[] worldRanks) {
      this.worldRanks = worldRanks;
      hash = Arrays.hashCode(worldRanks);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Table table && Arrays.equals(worldRanks, table.worldRanks);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public int size() {
      return worldRanks.length;
    }

    @Override
    public int worldRank(int rank) {
      return worldRanks[rank];
    }
  }

  /** Some of another group's ranks. Parts are equal if they share their array. */
  @SuppressWarnings("ArrayRecordComponent") // Comparing by identity is what makes it cheap.
  record Part(Members whole, int[] ranks) implements Members {
    @Override
    public int size() {
      return ranks.length;
    }

    @Override
    public int worldRank(int rank) {
      return whole.worldRank(ranks[rank]);
    }
  }

  /**
   * The ranks of a grid that have a given coordinate on one axis. The axis is given by its stride
   * and its length.
   */
  record Slice(Members grid, int stride, int side, int coordinate, int size) implements Members {
    public Slice(Members grid, int stride, int side, int coordinate) {
      this(grid, stride, side, coordinate, grid.size() / side);
    }

    @Override
    public int worldRank(int rank) {
      return grid.worldRank((rank / stride * side + coordinate) * stride + rank % stride);
    }
  }
}
