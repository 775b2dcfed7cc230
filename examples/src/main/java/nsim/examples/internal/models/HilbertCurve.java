package nsim.examples.internal.models;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * An order of the points of a square in which consecutive ones are near each other. Processes
 * numbered in it make every block of numbers a compact area.
 */
final class HilbertCurve {
  /** The side of the square. */
  static final int SIDE = 1 << 20;

  private HilbertCurve() {}

  /** Returns the numbers below a count, in the order in which the curve passes their points. */
  static int[] order(int count, IntUnaryOperator columns, IntUnaryOperator rows) {
    long[] places = new long[count];
    Arrays.setAll(
        places, index -> place(columns.applyAsInt(index), rows.applyAsInt(index)) * count + index);
    return Arrays.stream(places).sorted().mapToInt(place -> (int) (place % count)).toArray();
  }

  private static long place(int column, int row) {
    long place = 0;
    for (int half = SIDE / 2; half > 0; half /= 2) {
      boolean right = column >= half;
      boolean up = row >= half;
      column %= half;
      row %= half;
      place = 4 * place + (right ? (up ? 2 : 3) : (up ? 1 : 0));
      if (!up) {
        // The curve runs through the two lower quarters mirrored in a diagonal.
        int mirrored = right ? half - 1 - row : row;
        row = right ? half - 1 - column : column;
        column = mirrored;
      }
    }
    return place;
  }
}
