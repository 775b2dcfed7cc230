package nsim.io.internal.trace;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;

/** The words of one line, taken from the left. Faults are thrown as {@link BadValueException}. */
public final class Tokens {

  private static final int MOST_QUOTED = 60;

  private final List<String> words = new ArrayList<>();
  private int taken;

  /** Splits at blanks, and makes each of the punctuation marks a word. {@code #} ends the line. */
  public Tokens(String line, String punctuation) {
    int start = 0;
    for (int index = 0; index <= line.length(); index++) {
      char next = index < line.length() ? line.charAt(index) : '#';
      boolean mark = punctuation.indexOf(next) >= 0;
      if (next > ' ' && next != '#' && !mark) continue;
      if (start < index) words.add(line.substring(start, index));
      if (mark) words.add(String.valueOf(next));
      if (next == '#') break;
      start = index + 1;
    }
  }

  public int left() {
    return words.size() - taken;
  }

  /**
   * Returns the word that is this many ahead without taking it, or an empty string beyond the end
   * of the line.
   */
  public String peek(int ahead) {
    return ahead < left() ? words.get(taken + ahead) : "";
  }

  public String next(String what) {
    if (left() == 0) throw new BadValueException("the line ends where " + what + " should be");
    return words.get(taken++);
  }

  /** Takes the next word if it is this one, in any letter case. */
  public boolean skip(String word) {
    boolean there = peek(0).equalsIgnoreCase(word);
    if (there) taken++;
    return there;
  }

  /** Splits the word that is this many ahead, wherever the pattern matches. */
  public void cut(int ahead, Pattern between) {
    String[] parts = between.split(peek(ahead));
    if (parts.length < 2) return;
    words.remove(taken + ahead);
    words.addAll(taken + ahead, List.of(parts));
  }

  public void expect(String word) {
    String found = next("'" + word + "'");
    if (!found.equalsIgnoreCase(word)) {
      throw new BadValueException("expected '" + word + "', not " + quote(found));
    }
  }

  public long integer(String what, long least, long most) {
    return integer(what, next(what), least, most);
  }

  public static long integer(String what, String text, long least, long most) {
    try {
      return Values.integer(text, least, most);
    } catch (BadValueException bad) {
      throw new BadValueException(what + ": " + bad.reason());
    }
  }

  /** Reads a number of units, each of so many picoseconds, to the nearest picosecond. */
  public static long picos(String what, String text, long unit) {
    if (Values.isDigits(text) && Long.parseLong(text) < Long.MAX_VALUE / unit) {
      return Long.parseLong(text) * unit;
    }
    return picos(what, number(what, text).multiply(BigDecimal.valueOf(unit)));
  }

  public static long picos(String what, BigDecimal exact) {
    if (exact.compareTo(BigDecimal.valueOf(Long.MAX_VALUE - 1)) >= 0) {
      throw new BadValueException(what + " overflows the 64-bit clock, which holds 106 days");
    }
    return exact.setScale(0, RoundingMode.HALF_UP).longValueExact();
  }

  /** Reads a number that is not negative. */
  public static BigDecimal number(String what, String text) {
    try {
      BigDecimal value = Values.number(text);
      if (value.signum() >= 0) return value;
    } catch (BadValueException bad) {
      throw new BadValueException(what + ": " + bad.reason());
    }
    throw new BadValueException(what + ": " + text + " is negative");
  }

  public static String quote(String text) {
    return "'"
        + (text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text)
        + "'";
  }
}
