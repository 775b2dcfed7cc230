package nsim.routing.internal.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.grid.Tofu;

/** Every router's coordinates packed into one word, so that routing needs no division. */
final class Positions {
  private final int[] packed;
  private final int[] shifts;
  private final int[] masks;
  private final byte[] axisOfBit = new byte[Integer.SIZE];

  Positions(Grid grid) {
    shifts = new int[grid.axes()];
    masks = new int[grid.axes()];
    packed = new int[grid.routers()];
    // Fewer than 2^24 nodes, and less than a bit lost on each of at most 8 axes: 32 bits suffice.
    int shift = 0;
    for (int axis : order(grid)) {
      int width = Integer.SIZE - Integer.numberOfLeadingZeros(grid.side(axis) - 1);
      shifts[axis] = shift;
      masks[axis] = (1 << width) - 1;
      Arrays.fill(axisOfBit, shift, shift + width, (byte) axis);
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
    return (position >>> shifts[axis]) & masks[axis];
  }

  /** The first axis in dimension order along which two different positions differ. */
  int firstDifference(int position, int other) {
    return axisOfBit[Integer.numberOfTrailingZeros(position ^ other)];
  }
}
