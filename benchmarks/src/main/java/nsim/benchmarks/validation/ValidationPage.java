package nsim.benchmarks.validation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The validation page: a table of targets, and then each experiment. */
final class ValidationPage {
  private static final String INTRODUCTION =
      """
      # Validation

      `benchmarks/validate` runs every experiment below and writes this page, in several minutes. nsim's
      figures are simulated, with seed 1 unless stated, so they are the same on any host. The outside
      measurements and their sources are in [benchmarks/reference](../../benchmarks/reference/README.md).

      """;

  private final StringBuilder targets =
      new StringBuilder("| Target | Result | Met |\n|---|---|---|\n");
  private final StringBuilder body = new StringBuilder();
  private boolean allMet = true;

  void target(String target, String result, boolean met) {
    targets.append(line(List.of(target, result, met ? "yes" : "**no**")));
    allMet &= met;
  }

  void prose(String text) {
    body.append('\n').append(text);
  }

  void header(List<String> names) {
    body.append('\n').append(line(names)).append("|---".repeat(names.size())).append("|\n");
  }

  void header(String... names) {
    header(List.of(names));
  }

  void row(List<String> cells) {
    body.append(line(cells));
  }

  void row(String... cells) {
    row(List.of(cells));
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  static String number(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  static String percent(double share) {
    return number(100 * share, 1) + "%";
  }

  boolean allMet() {
    return allMet;
  }

  String verdicts() {
    return targets.toString();
  }

  String text() {
    return INTRODUCTION + targets + body;
  }
}
