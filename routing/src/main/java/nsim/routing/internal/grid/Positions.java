package nsim.routing.internal.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.grid.Tofu;

/** Every router's coordinates packed into one word, so that routing needs no division. */
final class Positions {
  /** One axis of the grid, and where in a position its coordinate is. */
  record Axis(int number, int side, boolean wraps, int shift, int mask) {
    int coordinate(int position) {
      return (position >>> shift) & mask;
    }
  }

  private final int[] packed;
  private final Axis[] axes;
  private final Axis[] axisOfBit = new Axis[Integer.SIZE];

  Positions(Grid grid) {
    axes = new Axis[grid.axes()];
    packed = new int[grid.routers()];
    // Fewer than 2^24 nodes, and less than a bit lost on each of at most 8 axes: 32 bits suffice.
    int shift = 0;
    for (int axis : order(grid)) {
      int width = Integer.SIZE - Integer.numberOfLeadingZeros(grid.side(axis) - 1);
      axes[axis] = new Axis(axis, grid.side(axis), grid.wraps(axis), shift, (1 << width) - 1);
      Arrays.fill(axisOfBit, shift, shift + width, axes[axis]);
      for (int router = 0; router < packed.length; router++) {
        packed[router] |= grid.coordinate(router, axis) << shift;
      }
      shift += width;
    }
  }

  /** Dimension order, which is the order of the bits. */
  private static int[] order(Grid grid) {
    return grid instanceof Tofu
        ? new int[] {0, 1, 2, Tofu.A, Tofu.C, Tofu.B}
        : IntStream.range(0, grid.axes()).toArray();
  }

  int of(int router) {
    return packed[router];
  }

  int coordinate(int position, int axis) {
    return axes[axis].coordinate(position);
  }

  /** The first axis in dimension order along which two different positions differ. */
  Axis firstDifference(int position, int other) {
    return axisOfBit[Integer.numberOfTrailingZeros(position ^ other)];
  }
}
