package nsim.mgen.internal;

import nsim.mgen.internal.payload.Immutable;

/** The ranks of a communicator, as world ranks. Only a split needs a table, which ranks share. */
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

  /** Any world ranks. */
  final class Table implements Members {
    private final int[] worldRanks;

    Table(int[] worldRanks) {
      this.worldRanks = worldRanks;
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

  /** The ranks of a grid that have one coordinate on an axis with this stride and side. */
  record Slice(Members grid, int stride, int side, int coordinate) implements Members {
    @Override
    public int size() {
      return grid.size() / side;
    }

    @Override
    public int worldRank(int rank) {
      return grid.worldRank((rank / stride * side + coordinate) * stride + rank % stride);
    }
  }
}
