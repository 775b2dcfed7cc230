package nsim.mpi;

import java.util.Arrays;
import java.util.stream.IntStream;
import nsim.mgen.Cartesian;
import nsim.mgen.Mgen;
import org.jspecify.annotations.Nullable;

/** A communicator whose ranks form a grid, counted with the last dimension fastest. */
public final class CartComm extends Intracomm {
  CartComm(Mgen world, @Nullable Cartesian grid) {
    super(world, grid);
  }

  @Override
  Cartesian ranks() {
    return (Cartesian) super.ranks();
  }

  @Override
  public CartComm dup() {
    return new CartComm(world, ranks().duplicate());
  }

  /** Describes the grid and the caller's place in it. */
  public CartParms getTopo() {
    return new CartParms(ranks());
  }

  /** Returns the rank at a place. */
  public int getRank(int[] coords) {
    return ranks().rankAt(coords);
  }

  /** Returns a rank's place. */
  public int[] getCoords(int rank) {
    return ranks().coordinates(rank);
  }

  /** Returns the ranks so many steps down and up a dimension, or {@link MPI#PROC_NULL}. */
  public ShiftParms shift(int direction, int disp) {
    return new ShiftParms(ranks().neighbour(direction, -disp), ranks().neighbour(direction, disp));
  }

  /** Returns the grid of the ranks that differ from the caller only in the kept dimensions. */
  public CartComm sub(boolean[] remainDims) {
    return new CartComm(world, ranks().subgrid(remainDims));
  }

  /** Replaces the zeros among the sides with balanced ones, so that the grid has so many ranks. */
  public static void createDims(int nnodes, int[] dims) {
    int[] free = IntStream.range(0, dims.length).filter(axis -> dims[axis] == 0).toArray();
    int left = nnodes;
    for (int side : dims) {
      if (side != 0) left = side > 0 && left % side == 0 ? left / side : 0;
    }
    if (left < 1 || (free.length == 0 && left > 1)) {
      throw new MPIException(
          "createDims: " + Arrays.toString(dims) + " cannot hold " + nnodes + " ranks");
    }
    int[] sides = Cartesian.balancedShape(left, Math.max(1, free.length));
    for (int axis = 0; axis < free.length; axis++) dims[free[axis]] = sides[axis];
  }
}
