package nsim.benchmarks.speed;

import java.util.Locale;

/** A page of text and tables, in which a paper's findings are each judged by what was counted. */
final class FindingsPage {
  /** A figure is reproduced if it is within this factor of the paper's. */
  static final double NEAR = 1.1;

  /** A saving of less than this share counts as none. */
  static final double LEAST_SAVING = 0.05;

  private final StringBuilder text = new StringBuilder();

  void print(String template, Object... values) {
    text.append(format(template, values));
  }

  void startVerdicts() {
    text.append("\n| The paper | Here | Reproduced |\n|---|---|---|\n");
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

  void evener(String finding, double imbalance, double other) {
    verdict(finding, format("%.2f against %.2f", imbalance, other), saves(imbalance / other));
  }

  static boolean saves(double ratio) {
    return ratio <= 1 - LEAST_SAVING;
  }

  void verdict(String finding, String counted, boolean reproduced) {
    print("| %s | %s | %s |\n", finding, counted, reproduced ? "yes" : "**no**");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
