package nsim.topology.internal.grid;

import java.util.stream.IntStream;

/**
 * The six-dimensional mesh and torus of Ajima, Sumimoto and Shimizu, "Tofu: A 6D Mesh/Torus
 * Interconnect for Exascale Computers". Units of 2x3x2 nodes along a, b and c, of which b is a
 * ring, stand in a grid along x, y and z.
 */
public final class Tofu extends Grid {
  public static final int A = 3;
  public static final int B = 4;
  public static final int C = 5;
  public static final int UNIT_NODES = 12;

  /** The axes between units, which are also those of the virtual torus. */
  public static final int OUTER_AXES = 3;

  Tofu(int[] units, boolean[] wraps) {
    super(
        "tofu",
        new int[] {units[0], units[1], units[2], 2, 3, 2},
        new boolean[] {wraps[0], wraps[1], wraps[2], false, true, false});
  }

  /** The largest virtual torus: X lies in the (x, a) plane, Y in (y, b) and Z in (z, c). */
  public int[] virtualShape() {
    return IntStream.range(0, OUTER_AXES).map(axis -> side(axis) * side(A + axis)).toArray();
  }

  /**
   * Returns what each place on a virtual axis adds to a node's number. The loop goes out along the
   * plane's first lane and winds back through the others, so each step is one hop. Two lanes hold
   * no odd loop; there the step that closes it takes two.
   */
  public int[] virtualLoop(int axis, int length) {
    int lanes = side(A + axis);
    int units = Math.ceilDiv(length, lanes);
    int[] loop = new int[length];
    int place = 0;
    for (; place < units; place++) loop[place] = place * stride(axis);
    int lane = 1;
    for (int unit = units - 1; place < length; unit--) {
      loop[place++] = unit * stride(axis) + lane * stride(A + axis);
      if (length - place > unit) {
        lane = lanes - lane;
        loop[place++] = unit * stride(axis) + lane * stride(A + axis);
      }
    }
    return loop;
  }
}
