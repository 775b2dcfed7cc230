package nsim.engine.pdes.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Enumerated values as users type them: in lower case, with hyphens, and a plus for "and". */
public final class Labels {
  private Labels() {}

  public static String of(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace("_and_", "+").replace('_', '-');
  }

  public static List<String> all(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Labels::of).toList();
  }

  public static <E extends Enum<E>> E find(Class<E> type, String label) {
    int index = all(type).indexOf(label);
    if (index < 0) {
      throw new IllegalArgumentException(
          "'" + label + "' is not one of " + String.join(", ", all(type)));
    }
    return type.getEnumConstants()[index];
  }
}
