package nsim.benchmarks.speed;

import java.util.Locale;

/** Checks that a run did the work that it is compared on, and throws if not. */
final class SameWork {
  private SameWork() {}

  static void require(String who, Measurement run, String field, double expected) {
    require(who, field, run.field(field), expected, 0);
  }

  /** The tolerance is a share of the expected value. */
  static void require(String who, String what, double actual, double expected, double tolerance) {
    if (Math.abs(actual - expected) <= tolerance * expected) return;
    throw new IllegalStateException(
        String.format(
            Locale.ROOT,
            "%s did different work: %s is %,.0f, and should be %s%,.0f",
            who,
            what,
            actual,
            tolerance == 0 ? "" : String.format(Locale.ROOT, "within %.0f%% of ", 100 * tolerance),
            expected));
  }
}
