package nsim.mgen.internal.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads and writes sizes, times and rates with their units, exactly. Letter case is free except
 * where it tells bits from bytes. Readers throw {@link BadValueException}.
 */
public final class Quantities {
  public static final long PICOS_PER_NANO = 1000;

  private static final Pattern QUANTITY = Pattern.compile("(" + Values.NUMBER + ") ?([\\p{L}/ ]*)");
  private static final Pattern SIZE_UNIT = Pattern.compile("(?i)(|[kmgt]i?)(b|bytes?)");
  private static final Pattern RATE_UNIT =
      Pattern.compile("(?i)(|[kmgt]i?)(b|bits?|bytes?)(ps|/s|/sec)");
  private static final List<String> TIME_UNITS = List.of("ps", "ns", "us", "ms", "s");
  private static final List<String> DECIMAL_PREFIXES = List.of("", "k", "M", "G", "T");
  private static final List<String> BINARY_SIZES = List.of("B", "KiB", "MiB", "GiB", "TiB");
  private static final BigDecimal BITS_PER_BYTE = BigDecimal.valueOf(8);

  private record Measure(String text, BigDecimal amount, String unit) {
    BadValueException refuse(String reason) {
      return new BadValueException("'" + text + "' " + reason);
    }
  }

  private Quantities() {}

  public static long bytes(String text) {
    Measure measure = measure(text, "size", "256 B or 8 KiB");
    Matcher unit = SIZE_UNIT.matcher(measure.unit().isEmpty() ? "B" : measure.unit());
    if (!unit.matches()) {
      throw measure.refuse("has no unit of size; use B, kB, MB, GB, TB, KiB, MiB, GiB or TiB");
    }
    if (unit.group(2).equals("b") && startsInUpperCase(unit.group(1))) {
      throw measure.refuse("reads as bits; write bytes as " + unit.group(1) + "B");
    }
    return whole(measure, measure.amount().multiply(multiplier(unit.group(1))), "bytes");
  }

  public static long picos(String text) {
    Measure measure = measure(text, "time", "100 ns");
    if (measure.unit().isEmpty() && measure.amount().signum() == 0) return 0;
    // Micro is typed as either of two characters, and both have the capital mu as upper case.
    String unit = measure.unit().toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
    int thousands = TIME_UNITS.indexOf(unit.replace("sec", "s"));
    if (thousands < 0) throw measure.refuse("has no unit of time; use ps, ns, us, ms or s");
    return whole(measure, measure.amount().movePointRight(3 * thousands), "picoseconds");
  }

  /** Returns a rate above zero, in bytes a second. */
  public static BigDecimal bytesPerSecond(String text) {
    Measure measure = measure(text, "rate", "8 GB/s");
    if (measure.amount().signum() == 0) {
      throw measure.refuse("moves nothing; a rate must be above 0");
    }
    Matcher unit = RATE_UNIT.matcher(measure.unit());
    if (!unit.matches()) {
      throw measure.refuse("has no unit of rate; use GB/s, GiB/s, Gbps or the like");
    }
    BigDecimal rate = measure.amount().multiply(multiplier(unit.group(1)));
    return countsBits(measure, unit) ? rate.divide(BITS_PER_BYTE) : rate;
  }

  private static boolean countsBits(Measure measure, Matcher unit) {
    String prefix = unit.group(1);
    String base = unit.group(2);
    if (base.length() > 1) return base.toLowerCase(Locale.ROOT).startsWith("bit");
    boolean allLower =
        base.equals("b") && prefix.matches("[mgt]i?") && unit.group(3).startsWith("/");
    boolean allUpper = base.equals("B") && unit.group(3).equals("PS");
    if (allLower || allUpper) {
      String upper = prefix.toUpperCase(Locale.ROOT).replace('I', 'i');
      throw measure.refuse("may be bytes or bits; write " + upper + "B/s or " + upper + "bit/s");
    }
    return base.equals("b");
  }

  public static String formatBytes(long bytes) {
    int step = 0;
    while (bytes != 0 && bytes % 1024 == 0 && step < BINARY_SIZES.size() - 1) {
      bytes /= 1024;
      step++;
    }
    return bytes + " " + BINARY_SIZES.get(step);
  }

  public static String formatTime(long picos) {
    if (picos == 0) return "0 ns";
    int step = thousandsIn(BigDecimal.valueOf(picos));
    return plain(BigDecimal.valueOf(picos, 3 * step)) + " " + TIME_UNITS.get(step);
  }

  public static String formatRate(BigDecimal bytesPerSecond) {
    int step = thousandsIn(bytesPerSecond);
    return plain(bytesPerSecond.movePointLeft(3 * step)) + " " + DECIMAL_PREFIXES.get(step) + "B/s";
  }

  /** Writes a time as nanoseconds with three decimals, which is exact. */
  public static String formatNanos(long picos) {
    StringBuilder text = new StringBuilder();
    appendDecimal(text, picos, 3);
    return text.toString();
  }

  /** Writes a whole number with a point before its last so many digits. */
  public static void appendDecimal(StringBuilder text, long scaled, int decimals) {
    int firstDigit = text.length() + (scaled < 0 ? 1 : 0);
    text.append(scaled);
    while (text.length() - firstDigit <= decimals) text.insert(firstDigit, '0');
    text.insert(text.length() - decimals, '.');
  }

  private static Measure measure(String text, String kind, String example) {
    String tidied = Values.tidy(text);
    Matcher parts = QUANTITY.matcher(tidied);
    if (!parts.matches()) {
      throw new BadValueException(
          "'" + tidied + "' is not a " + kind + " such as " + example + Values.commaAdvice(tidied));
    }
    Measure measure =
        new Measure(tidied, Values.number(parts.group(1)), parts.group(2).replace(" ", ""));
    if (measure.amount().signum() < 0) throw measure.refuse("is negative");
    return measure;
  }

  private static BigDecimal multiplier(String prefix) {
    if (prefix.isEmpty()) return BigDecimal.ONE;
    int power = 1 + "kmgt".indexOf(Character.toLowerCase(prefix.charAt(0)));
    return BigDecimal.valueOf(prefix.length() == 2 ? 1024 : 1000).pow(power);
  }

  private static long whole(Measure measure, BigDecimal value, String unit) {
    if (!Values.isWhole(value)) throw measure.refuse("is not a whole number of " + unit);
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) >= 0) {
      throw measure.refuse("is too large: it overflows a 64-bit count of " + unit);
    }
    return value.longValueExact();
  }

  private static int thousandsIn(BigDecimal value) {
    return Math.clamp((value.precision() - value.scale() - 1) / 3, 0, 4);
  }

  private static boolean startsInUpperCase(String text) {
    return !text.isEmpty() && Character.isUpperCase(text.charAt(0));
  }

  private static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
