package nsim.mgen.internal;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import nsim.mgen.Parameters;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Spelling;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** The parameters of one run. All ranks share it, from any thread, and it notes what they read. */
public final class ParameterValues implements Parameters {
  private final Map<String, String> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> asked = ConcurrentHashMap.newKeySet();

  public ParameterValues(Map<String, String> given) {
    this.given.putAll(given);
  }

  /** The names that some rank has asked for. */
  public Set<String> asked() {
    return Set.copyOf(asked);
  }

  /** Describes the first given name that is not one of these. */
  public Optional<String> unknownAmong(Collection<String> names) {
    Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    known.addAll(names);
    String list = known.isEmpty() ? "it reads none" : "it reads " + String.join(", ", known);
    return given.keySet().stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .map(
            name ->
                "the program does not read a parameter '"
                    + name
                    + "' ("
                    + list
                    + ")"
                    + Spelling.suggestion(name, known));
  }

  @Override
  public boolean has(String name) {
    return lookUp(name) != null;
  }

  @Override
  public long bytes(String name, long defaultValue) {
    return read(name, defaultValue, Quantities::bytes);
  }

  @Override
  public double nanos(String name, double defaultValue) {
    return read(
        name, defaultValue, text -> (double) Quantities.picos(text) / Quantities.PICOS_PER_NANO);
  }

  @Override
  public int integer(String name, int defaultValue) {
    return integer(name, defaultValue, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  @Override
  public int integer(String name, int defaultValue, int least, int most) {
    return read(name, defaultValue, text -> (int) Values.integer(text, least, most));
  }

  @Override
  public double number(String name, double defaultValue) {
    return read(name, defaultValue, text -> Values.number(text).doubleValue());
  }

  @Override
  public boolean flag(String name, boolean defaultValue) {
    return read(name, defaultValue, Values::flag);
  }

  @Override
  public String text(String name, String defaultValue) {
    return read(name, defaultValue, text -> text);
  }

  @Override
  public String choice(String name, String defaultValue, List<String> choices) {
    return read(name, defaultValue, text -> Values.choice(text, choices));
  }

  @Override
  public int[] shape(String name, int... defaultValue) {
    return read(name, defaultValue, Values::shape);
  }

  @Override
  public RuntimeException refuse(String name, String reason) {
    return new BadParameterException("parameter " + name + ": " + reason);
  }

  private <T> T read(String name, T defaultValue, Function<String, T> parser) {
    String text = lookUp(name);
    try {
      return text == null ? defaultValue : parser.apply(text);
    } catch (BadValueException bad) {
      throw refuse(name, bad.reason());
    }
  }

  private @Nullable String lookUp(String name) {
    // Checking before adding keeps a million ranks from contending for the set's locks.
    if (!asked.contains(name)) asked.add(name);
    return given.get(name);
  }
}
