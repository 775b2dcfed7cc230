package nsim.engine.internal.machine;

/** Makes numbers of 64 random bits. */
public final class Draws {
  private Draws() {}

  /** From 0 to below the bound. */
  public static int below(long bits, int bound) {
    return (int) Math.unsignedMultiplyHigh(bits, bound);
  }

  /** From 0 to below 1. */
  public static double fraction(long bits) {
    return (double) (bits >>> 11) * 0x1p-53;
  }
}
