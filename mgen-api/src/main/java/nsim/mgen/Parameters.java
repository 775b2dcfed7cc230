package nsim.mgen;

import java.util.List;

/**
 * The {@code name=value} pairs given on the command line. Each method returns its default when the
 * name was not given. A value that cannot be read, or a name that no rank reads, is bad input.
 */
public interface Parameters {
  /** Tells whether the name was given. */
  boolean has(String name);

  /** Reads a size such as {@code 4B}, {@code 1KiB} or {@code 1000}. */
  long bytes(String name, long defaultValue);

  /** Reads a time such as {@code 500ns} or {@code 1.5us}, in nanoseconds. */
  double nanos(String name, double defaultValue);

  /** Reads a whole number. */
  int integer(String name, int defaultValue);

  /** Reads a whole number, and refuses one outside {@code least} to {@code most}, inclusive. */
  int integer(String name, int defaultValue, int least, int most);

  /** Reads a number that may have a fraction or an exponent. */
  double number(String name, double defaultValue);

  /** Reads {@code true} or {@code false}; {@code yes}, {@code no}, {@code on}, {@code off} too. */
  boolean flag(String name, boolean defaultValue);

  /** Reads text as it was typed. */
  String text(String name, String defaultValue);

  /** Reads one of several names, in any letter case. */
  String choice(String name, String defaultValue, List<String> choices);

  /** Reads a shape such as {@code 16x8x8}, as its sides. */
  int[] shape(String name, int... defaultValue);

  /** Returns an exception that, when thrown, ends the run as bad input for this reason. */
  RuntimeException refuse(String name, String reason);
}
