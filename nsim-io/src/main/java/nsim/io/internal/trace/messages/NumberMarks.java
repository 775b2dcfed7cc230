package nsim.io.internal.trace.messages;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/**
 * Normalises the numbers of one file to have a decimal point and no thousands separators. A comma
 * or a point could be either, as in 1,500, so its interpretation must agree with the other numbers
 * of the file.
 */
final class NumberMarks {
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([.,' \\u2019])\\d{3}((?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d++)?)");

  /** One use of a comma or a point: as the decimal separator, or between thousands. */
  private record Use(char mark, boolean decimal) {}

  private final Supplier<String> origin;
  private final Set<Use> seen = new HashSet<>();

  /**
   * For each use of a mark, the error to throw if that use appears in the file. It names the first
   * ambiguous number that was read the other way.
   */
  private final Map<Use, InputException> doubts = new HashMap<>();

  /**
   * The error for the first time such as "1,500". It is thrown unless another number shows that the
   * mark separates thousands.
   */
  private @Nullable InputException unconfirmed;

  NumberMarks(Supplier<String> origin) {
    this.origin = origin;
  }

  /**
   * Returns the number in its plain form.
   *
   * @param whole whether it can have no fraction
   */
  String plain(String number, boolean whole, boolean commaSeparated) {
    if (Values.isDigits(number)) return number;
    Matcher grouped = GROUPED.matcher(number);
    if (!grouped.matches()) {
      if (number.indexOf(',') < 0 || number.indexOf('.') >= 0) return number;
      seen.add(new Use(',', true));
      return number.replace(',', '.');
    }
    char mark = grouped.group(1).charAt(0);
    if (grouped.group(2).isEmpty() && (mark == ',' || mark == '.')) {
      return ofOneMark(number, mark, whole, commaSeparated);
    }
    return ungrouped(number, mark);
  }

  private String ofOneMark(String number, char mark, boolean whole, boolean commaSeparated) {
    if (!whole && mark == ',' && commaSeparated) {
      if (unconfirmed == null) unconfirmed = new InputException(origin.get(), doubtful(number));
      doubt(number, new Use(',', true));
      return number.replace(",", "");
    }
    if (isDecimal(number, mark, whole, commaSeparated)) {
      doubt(number, new Use(mark, false));
      if (mark == '.') doubt(number, new Use(',', true));
      seen.add(new Use(mark, true));
      return number.replace(',', '.');
    }
    if (number.endsWith("000")) doubt(number, new Use(mark, true));
    return ungrouped(number, mark);
  }

  private String ungrouped(String number, char mark) {
    seen.add(new Use(mark, false));
    return number.replace(String.valueOf(mark), "").replace(',', '.');
  }

  /**
   * Decides whether the mark in an ambiguous number such as 4,096 is a decimal separator, or
   * refuses the number.
   */
  private static boolean isDecimal(
      String number, char mark, boolean whole, boolean commaSeparated) {
    if (!whole) return true;
    if (commaSeparated ? mark == ',' : !number.endsWith("000")) return false;
    throw new BadValueException(doubtful(number));
  }

  private void doubt(String number, Use contrary) {
    doubts.computeIfAbsent(contrary, _ -> new InputException(origin.get(), doubtful(number)));
  }

  /**
   * Refuses the file if the interpretation of an ambiguous number is contradicted by another
   * number.
   */
  void check() {
    if (unconfirmed != null && !seen.contains(new Use(',', false))) throw unconfirmed;
    for (char mark : new char[] {',', '.'}) {
      for (Use use : new Use[] {new Use(mark, true), new Use(mark, false)}) {
        InputException doubt = doubts.get(use);
        if (doubt != null && seen.contains(use)) throw doubt;
      }
    }
  }

  private static String doubtful(String number) {
    return "'" + number + "' may have decimals or thousands; write no mark between thousands";
  }
}
