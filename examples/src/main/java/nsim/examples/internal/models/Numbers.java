package nsim.examples.internal.models;

import java.math.BigDecimal;
import java.util.Locale;
import nsim.mgen.Parameters;

/** Reading and writing the models' fractions. */
final class Numbers {
  private Numbers() {}

  /** Reads a number, and refuses one outside the bounds, inclusive. */
  static double within(
      Parameters parameters, String name, double defaultValue, double least, double most) {
    double value = parameters.number(name, defaultValue);
    if (value < least || value > most) {
      throw parameters.refuse(
          name,
          parameters.text(name, plain(value))
              + " is not from "
              + plain(least)
              + " to "
              + plain(most));
    }
    return value;
  }

  /** Refuses a parameter that was given although it would have no effect. */
  static void refuseIfGiven(Parameters parameters, String reason, String... names) {
    for (String name : names) {
      if (parameters.has(name)) throw parameters.refuse(name, reason);
    }
  }

  /** Six decimals, or nothing for what could not be measured. */
  static String cell(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.6f", value) : "";
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : "infinity";
  }
}
