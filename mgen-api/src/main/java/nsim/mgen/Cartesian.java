package nsim.mgen;

/**
 * A communicator whose ranks form a grid. As in MPI, ranks count through it with the last axis
 * fastest. The simulator implements this interface, and may add methods to it.
 */
public interface Cartesian extends Communicator {
  /** Returns the sides of the grid. */
  int[] shape();

  /** Tells for each axis whether its ends are joined. */
  boolean[] periodic();

  /** Returns a rank's place in the grid. */
  int[] coordinates(int rank);

  /** Returns the rank at a place. Periodic axes wrap; beyond another lies {@link #NO_RANK}. */
  int rankAt(int... coordinates);

  /** Returns the rank so many steps up an axis from the caller, or {@link #NO_RANK}. */
  int neighbour(int axis, int steps);

  /**
   * Returns the grid of the ranks that differ from the caller only along the kept axes, such as its
   * row. All ranks must call it alike. It sends nothing.
   */
  Cartesian subgrid(boolean... kept);

  @Override
  Cartesian duplicate();

  /** Returns sides whose product is this many ranks, longest first, and each as short as can be. */
  static int[] balancedShape(int ranks, int axes) {
    if (ranks < 1 || axes < 1) {
      throw new IllegalArgumentException(
          "balancedShape: %d ranks and %d axes must both be 1 or more".formatted(ranks, axes));
    }
    int[] shape = new int[axes];
    factor(ranks, ranks, shape, 0);
    return shape;
  }

  private static boolean factor(int ranks, int longest, int[] shape, int axis) {
    int left = shape.length - axis;
    if (left == 1) {
      shape[axis] = ranks;
      return ranks <= longest;
    }
    int shortest = Math.max(1, (int) Math.pow(ranks, 1.0 / left));
    for (int side = shortest; side <= Math.min(longest, ranks); side++) {
      shape[axis] = side;
      if (ranks % side == 0 && factor(ranks / side, side, shape, axis + 1)) return true;
    }
    return false;
  }
}
