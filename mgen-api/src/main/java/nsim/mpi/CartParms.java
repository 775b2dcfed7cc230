package nsim.mpi;

import nsim.mgen.Cartesian;

/** A grid, and the caller's place in it. */
public final class CartParms {
  private final Cartesian grid;

  CartParms(Cartesian grid) {
    this.grid = grid;
  }

  /** Returns the number of dimensions. */
  public int getDimCount() {
    return grid.shape().length;
  }

  /** Returns the side of a dimension. */
  public int getDim(int dimension) {
    return grid.shape()[dimension];
  }

  /** Tells whether a dimension's ends are joined. */
  public boolean getPeriod(int dimension) {
    return grid.periodic()[dimension];
  }

  /** Returns the caller's coordinate in a dimension. */
  public int getCoord(int dimension) {
    return grid.coordinates(grid.rank())[dimension];
  }
}
