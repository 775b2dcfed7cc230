package nsim.engine.internal.machine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;

/** Reads and writes a processor's speed, in floating-point operations a second. */
final class Flops {
  static final ValueType<BigDecimal> TYPE = new ValueType<>(Flops::read, Flops::write);

  private static final Pattern SPEED =
      Pattern.compile("(?i)(.*[\\d.]) ?(?:([kmgtp]?)(?:f|flops?|flops?/s))?");
  private static final int GIGA = 9;

  private Flops() {}

  private static BigDecimal read(String text) {
    Matcher parts = SPEED.matcher(Values.tidy(text));
    if (!parts.matches()) {
      throw new BadValueException("'" + text + "' is not a speed such as 2.5 Gflop/s");
    }
    String prefix = Objects.requireNonNullElse(parts.group(2), "").toLowerCase(Locale.ROOT);
    int thousands = prefix.isEmpty() ? 0 : 1 + "kmgtp".indexOf(prefix);
    BigDecimal speed = Values.number(parts.group(1)).scaleByPowerOfTen(3 * thousands);
    if (speed.compareTo(BigDecimal.ONE) < 0 || speed.compareTo(BigDecimal.TEN.pow(30)) > 0) {
      throw new BadValueException("'" + text + "' is not from 1 flop/s to 1e30 flop/s");
    }
    return speed.round(MathContext.DECIMAL64);
  }

  private static String write(BigDecimal speed) {
    return speed.movePointLeft(GIGA).stripTrailingZeros().toPlainString() + " Gflop/s";
  }
}
