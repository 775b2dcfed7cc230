package nsim.engine.pdes;

/** Arithmetic on simulated times, which are counts from 0 in whatever unit a model chooses. */
public final class Time {
  /** Later than every time. */
  public static final long NEVER = Long.MAX_VALUE;

  private Time() {}

  /**
   * Returns a time plus a delay, neither of them negative.
   *
   * @throws ArithmeticException if the sum does not fit
   */
  public static long after(long time, long delay) {
    long sum = time + delay;
    if (sum + 1 < 0) throw overflow();
    return sum;
  }

  /** Returns a time plus a delay, or {@link #NEVER} if the sum does not fit: for limits. */
  public static long afterOrNever(long time, long delay) {
    long sum = time + delay;
    return sum < 0 ? NEVER : sum;
  }

  private static ArithmeticException overflow() {
    return new ArithmeticException("simulated time overflows its 64-bit clock");
  }
}
