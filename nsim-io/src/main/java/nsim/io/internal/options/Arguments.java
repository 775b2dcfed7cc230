package nsim.io.internal.options;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import nsim.engine.internal.machine.InputException;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** Reads the values of options and of {@code name=value} pairs. */
public final class Arguments {
  private Arguments() {}

  /** Reads an option's text, naming the option if it is bad. */
  public static <T> T read(String option, String text, Function<String, T> reader) {
    try {
      return reader.apply(text);
    } catch (BadValueException bad) {
      throw new InputException(option, bad.reason());
    }
  }

  public static OptionalInt count(String option, @Nullable String text, int most) {
    return text == null
        ? OptionalInt.empty()
        : OptionalInt.of(read(option, text, typed -> (int) Values.integer(typed, 1, most)));
  }

  /** Returns the pairs in order of name. */
  public static Map<String, String> pairs(List<String> assignments) {
    Map<String, String> pairs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals <= 0) {
        throw new InputException(
            "'"
                + assignment
                + "' is not a parameter; write name=value, and quote a value that has a space");
      }
      String name = Values.tidy(assignment.substring(0, equals));
      if (pairs.put(name, assignment.substring(equals + 1)) != null) {
        throw new InputException("the parameter '" + name + "' is given twice; keep one");
      }
    }
    return pairs;
  }
}
