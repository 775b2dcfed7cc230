package nsim.benchmarks.validation;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import nsim.benchmarks.page.PageContent;
import nsim.benchmarks.page.PageContent.Table;

/** The figures of one part of the validation: its targets, and the tables of its experiments. */
final class ValidationPage {
  private static final String TARGETS = "-targets";

  /** This part's one table has its name, and shares a page with the tables of another part. */
  static final String APPROXIMATE = "approximate";

  private final boolean isApproximate;

  final PageContent content = new PageContent();
  private final PageContent verdicts = new PageContent();
  private final Table targets;
  private boolean allMet = true;

  ValidationPage(String part) {
    isApproximate = part.equals(APPROXIMATE);
    targets = verdicts.table(part + TARGETS, "Target", "Result", "Met");
  }

  /** The targets of all parts stand together on one page. */
  void fill(Path own, Path ofTargets) throws IOException {
    content.fill(own, name -> name.endsWith(TARGETS) || name.equals(APPROXIMATE) != isApproximate);
    verdicts.fill(ofTargets, _ -> true);
  }

  void target(String target, String result, boolean met) {
    targets.row(target, result, met ? "yes" : "**no**");
    allMet &= met;
  }

  static String number(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  static String percent(double share) {
    return number(100 * share, 1) + "%";
  }

  /** In whole percent, and with its sign. */
  static String signedPercent(double share) {
    return (share >= 0.005 ? "+" : "") + number(100 * share, 0) + "%";
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  boolean allMet() {
    return allMet;
  }

  String verdicts() {
    return targets.toString().strip();
  }
}
