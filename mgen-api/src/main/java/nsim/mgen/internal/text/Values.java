package nsim.mgen.internal.text;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads values that have no unit. Every method throws {@link BadValueException}. */
public final class Values {
  /** Exponents are kept short, so that no number takes long to expand. */
  static final String NUMBER =
      "[+-]?(?:\\d[\\d_]{0,60}(?:\\.\\d{0,60})?|\\.\\d{1,60})(?:[eE][+-]?\\d{1,2})?";

  private static final Pattern PLAIN_NUMBER = Pattern.compile(NUMBER);
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern SHAPE_SEPARATOR = Pattern.compile(" ?[xX×*,] ?");
  private static final Pattern LIST_SEPARATOR = Pattern.compile(" ?, ?| ");

  private static final int SAFE_DIGITS = 18;

  private Values() {}

  /** Trims, and makes each run of spaces of any kind one plain space. */
  public static String tidy(String text) {
    return SPACES.matcher(text).replaceAll(" ").strip();
  }

  public static BigDecimal number(String text) {
    String tidied = tidy(text);
    if (!PLAIN_NUMBER.matcher(tidied).matches()) {
      throw new BadValueException("'" + tidied + "' is not a number" + commaAdvice(tidied));
    }
    return new BigDecimal(tidied.replace("_", ""));
  }

  /** Whether it is nothing but a whole number that fits in a long. */
  public static boolean isDigits(String text) {
    if (text.isEmpty() || text.length() > SAFE_DIGITS) return false;
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) < '0' || text.charAt(index) > '9') return false;
    }
    return true;
  }

  public static long integer(String text) {
    return integer(text, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  public static long integer(String text, long least, long most) {
    // Maps and traces have millions of plain numbers, which need none of the rules below.
    if (isDigits(text)) {
      long plain = Long.parseLong(text);
      if (plain >= least && plain <= most) return plain;
    }
    BigDecimal value = number(text);
    if (!isWhole(value)) throw new BadValueException("'" + tidy(text) + "' is not a whole number");
    if (value.compareTo(BigDecimal.valueOf(least)) < 0) {
      throw new BadValueException(tidy(text) + " is too small; the least is " + least);
    }
    if (value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new BadValueException(tidy(text) + " is too large; the most is " + most);
    }
    return value.longValueExact();
  }

  public static boolean flag(String text) {
    return switch (tidy(text).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new BadValueException("'" + tidy(text) + "' is neither true nor false");
    };
  }

  public static String choice(String text, List<String> choices) {
    String typed = tidy(text);
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(typed)) return choice;
    }
    throw new BadValueException(
        "'"
            + typed
            + "' is not one of "
            + String.join(", ", choices)
            + Spelling.suggestion(typed, choices));
  }

  /** Reads {@code 16x8x8} or {@code [16, 8, 8]}. */
  public static int[] shape(String text) {
    String[] sides = SHAPE_SEPARATOR.split(withoutBrackets(text), -1);
    int[] shape = new int[sides.length];
    for (int axis = 0; axis < sides.length; axis++) {
      if (!sides[axis].matches("\\d{1,60}")) {
        throw new BadValueException(
            "'" + tidy(text) + "' is not a shape; write whole numbers as in 16x8x8 or [16, 8, 8]");
      }
      if (sides[axis].matches("0+")) {
        throw new BadValueException("'" + tidy(text) + "' has a side of 0; each must be 1 or more");
      }
      shape[axis] = (int) integer(sides[axis], 1, Integer.MAX_VALUE);
    }
    return shape;
  }

  public static String formatShape(int[] shape) {
    return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining("x"));
  }

  /** Reads {@code [a, b]}, {@code a,b} or {@code a b}. */
  public static List<String> list(String text) {
    String items = withoutBrackets(text);
    return items.isEmpty() ? List.of() : List.of(LIST_SEPARATOR.split(items, -1));
  }

  private static String withoutBrackets(String text) {
    String tidied = tidy(text);
    boolean bracketed = tidied.startsWith("[") && tidied.endsWith("]");
    return bracketed ? tidied.substring(1, tidied.length() - 1).strip() : tidied;
  }

  static boolean isWhole(BigDecimal value) {
    return value.stripTrailingZeros().scale() <= 0;
  }

  static String commaAdvice(String text) {
    return text.contains(",") ? "; use a point for decimals, and no commas between thousands" : "";
  }
}
