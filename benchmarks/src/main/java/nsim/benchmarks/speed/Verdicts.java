package nsim.benchmarks.speed;

import java.util.Locale;
import nsim.benchmarks.page.PageContent;
import nsim.benchmarks.page.PageContent.Table;

/**
 * A table that sets each finding of a paper beside what was counted, and says whether it was
 * reproduced. docs/evidence/findings.md states the two thresholds.
 */
final class Verdicts {
  /** A figure is reproduced if it is within this factor of the paper's. */
  private static final double NEAR = 1.1;

  /** A saving of less than this share counts as none. */
  private static final double LEAST_SAVING = 0.05;

  private final Table table;

  Verdicts(PageContent page, String name) {
    table = page.table(name, "The paper", "Here", "Reproduced");
  }

  void figure(String finding, double published, double counted) {
    verdict(
        finding,
        format("%.2f", counted),
        counted <= NEAR * published && published <= NEAR * counted);
  }

  void below(String finding, double counted, double other) {
    verdict(finding, format("%,.0f against %,.0f", counted, other), saves(counted / other));
  }

  void saving(String finding, double ratio) {
    verdict(finding, format("%.2f as many", ratio), saves(ratio));
  }

  void lowerImbalance(String finding, double imbalance, double other) {
    verdict(finding, format("%.2f against %.2f", imbalance, other), saves(imbalance / other));
  }

  static boolean saves(double ratio) {
    return ratio <= 1 - LEAST_SAVING;
  }

  void verdict(String finding, String counted, boolean reproduced) {
    table.row(finding, counted, reproduced ? "yes" : "**no**");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
