package nsim.topology.internal.testing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import nsim.topology.Settings;

/**
 * Settings from text such as {@code shape=4x4 wrap=x}. It refuses with IllegalArgumentException.
 */
public final class TextSettings implements Settings {
  private final List<String> declared;
  private final Map<String, String> values = new HashMap<>();

  /** Only the declared keys may be given or read. */
  public TextSettings(String text, List<String> declared) {
    this.declared = declared;
    for (String pair : text.strip().split("\\s+")) {
      if (pair.isEmpty()) continue;
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) throw refuse(pair, "write key=value, with no space in the value");
      if (has(parts[0])) throw refuse(parts[0], "it is given twice");
      values.put(parts[0], parts[1]);
    }
  }

  @Override
  public boolean has(String key) {
    if (!declared.contains(key)) throw refuse(key, "keys() lists only " + declared);
    return values.containsKey(key);
  }

  private String required(String key) {
    if (!has(key)) throw refuse(key, "it must be given");
    return values.get(key);
  }

  @Override
  public int integer(String key, int least) {
    return wholeNumber(key, required(key), least);
  }

  @Override
  public int integer(String key, int least, int defaultValue) {
    return has(key) ? integer(key, least) : defaultValue;
  }

  private int wholeNumber(String key, String text, int least) {
    if (!text.matches("-?\\d{1,9}") || Integer.parseInt(text) < least) {
      throw refuse(key, "'" + text + "' is not a whole number of at least " + least);
    }
    return Integer.parseInt(text);
  }

  @Override
  public double number(String key, double defaultValue) {
    if (!has(key)) return defaultValue;
    return ratio(required(key));
  }

  @Override
  public double[] numbers(String key, double... defaultValue) {
    if (!has(key)) return defaultValue;
    return Stream.of(required(key).replaceAll("[\\[\\]]", "").split(","))
        .mapToDouble(TextSettings::ratio)
        .toArray();
  }

  private static double ratio(String text) {
    String[] ratio = (text + ":1").split(":");
    return Double.parseDouble(ratio[0]) / Double.parseDouble(ratio[1]);
  }

  @Override
  public String choice(String key, List<String> choices) {
    return has(key) ? choices.get(indexIn(choices, key, required(key))) : choices.getFirst();
  }

  private int indexIn(List<String> choices, String key, String text) {
    if (!choices.contains(text)) throw refuse(key, "'" + text + "' is not one of " + choices);
    return choices.indexOf(text);
  }

  @Override
  public int[] shape(String key) {
    return Arrays.stream(required(key).split("x", -1))
        .mapToInt(side -> wholeNumber(key, side, 1))
        .toArray();
  }

  /** Takes {@code true}, {@code false}, or names such as {@code x,z}. */
  @Override
  public boolean[] axes(String key, List<String> axisNames, boolean[] defaultValue) {
    if (!has(key)) return defaultValue;
    String text = required(key);
    boolean[] chosen = new boolean[axisNames.size()];
    if (text.matches("true|false")) {
      Arrays.fill(chosen, Boolean.parseBoolean(text));
    } else {
      for (String name : text.split(",")) chosen[indexIn(axisNames, key, name)] = true;
    }
    return chosen;
  }

  @Override
  public RuntimeException refuse(String key, String reason) {
    return new IllegalArgumentException(key + ": " + reason);
  }
}
