package nsim.io.internal.trace.simgrid;

import java.util.OptionalLong;
import nsim.io.internal.trace.Tokens;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;

/** Turns counts of elements into bytes. */
final class Elements {
  /** By SimGrid's code for each predefined type, as on 64-bit Linux with SimGrid 3.32. */
  private static final int[] SIZES = {
    8, 4, 1, 2, 8, 4, 1, 8, 1, 1, 2, 4, 8, 8, 16, 4, 1, 1, 2, 4, 8, 1, 2, 4, 8, 8, 16, 32, 8, 8, 8,
    16, 16, 8, 8, 8, 16, 16, 4, 4, 8, 16, 8, 16, 16, 4, 2, 4, 8, 16, 32, 1, 8, 16, 32, 0, 0, 1, 8, 8
  };

  private static final int DERIVED = -1;

  private final OptionalLong derived;
  private final long mostBytes;

  /** Takes the size of the program's own datatypes, if the user has given one. */
  Elements(OptionalLong derived, int ranks) {
    this.derived = derived;
    mostBytes = (Long.MAX_VALUE - 1) / ranks;
  }

  static boolean isCode(String word) {
    return word.equals("-1") || (Values.isDigits(word) && Long.parseLong(word) < SIZES.length);
  }

  /** The type is a code, or empty for the rank's default. */
  long bytes(long count, String type, Script script) {
    long size = type.isEmpty() ? script.defaultElement : size(count, type);
    if (size > 0 && count > mostBytes / size) {
      throw new BadValueException(count + " elements of " + size + " B overflow a 64-bit count");
    }
    return count * size;
  }

  private long size(long count, String type) {
    int code = (int) Tokens.integer("the type", type, DERIVED, SIZES.length - 1);
    if (code != DERIVED) return SIZES[code];
    if (count == 0) return 0;
    return derived.orElseThrow(
        () ->
            new BadValueException(
                "the type -1 is one that the program made, whose size SimGrid does not record;"
                    + " give it, as in derived-type=24B"));
  }
}
