package nsim.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Figures as people say them: rounded, and with their units. */
final class Figures {
  private static final MathContext DIGITS = new MathContext(4);

  private Figures() {}

  static String time(double nanos) {
    return scaled(nanos, 1000, List.of("ns", "µs", "ms", "s"));
  }

  static String bytes(double bytes) {
    return scaled(bytes, 1024, List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB"));
  }

  private static String scaled(double value, int base, List<String> units) {
    int step = 0;
    for (; value >= base && step < units.size() - 1; step++) value /= base;
    return number(value) + " " + units.get(step);
  }

  static String number(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }

  static String shortened(String text, int most) {
    return text.length() <= most ? text : text.substring(0, most - 1) + "…";
  }

  static String percent(double share) {
    return share > 0 && share < 0.0005
        ? "<0.1%"
        : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  static String ratio(double ratio) {
    return String.format(Locale.ROOT, ratio < 10 ? "%.2f" : "%,.0f", ratio);
  }

  static String count(double count) {
    return String.format(Locale.ROOT, "%,.0f", count);
  }

  static String count(double count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }
}
