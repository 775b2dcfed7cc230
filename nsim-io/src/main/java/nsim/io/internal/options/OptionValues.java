package nsim.io.internal.options;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import nsim.engine.internal.machine.Entry;
import nsim.engine.pdes.internal.Labels;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** The options that were given, with their values as they were typed. */
public final class OptionValues {
  private final Map<RunOption, List<String>> values = new EnumMap<>(RunOption.class);

  private final List<Entry> variedKeys = new ArrayList<>();

  /** Adds a key of a sweep's point, which is read after those of {@code --set}. */
  public void addVaried(Entry key) {
    variedKeys.add(key);
  }

  List<Entry> variedKeys() {
    return variedKeys;
  }

  /** Adds a value, unless there is none. */
  public OptionValues add(RunOption option, @Nullable String text) {
    if (text != null) values.computeIfAbsent(option, _ -> new ArrayList<>()).add(text);
    return this;
  }

  public OptionValues addAll(RunOption option, List<String> texts) {
    texts.forEach(text -> add(option, text));
    return this;
  }

  public OptionValues addFlag(RunOption option, boolean isSet) {
    return add(option, isSet ? "true" : null);
  }

  public List<String> all(RunOption option) {
    return values.getOrDefault(option, List.of());
  }

  boolean has(RunOption option) {
    return values.containsKey(option);
  }

  /** Reads an option's one value, and names the option if that is bad. */
  <T> Optional<T> read(RunOption option, Function<String, T> reader) {
    return all(option).stream()
        .findFirst()
        .map(text -> Arguments.read("--" + option.label(), text, reader));
  }

  /** Reads a whole number from 1 upwards. */
  OptionalInt count(RunOption option, int most) {
    return Arguments.count(
        "--" + option.label(), has(option) ? all(option).getFirst() : null, most);
  }

  <E extends Enum<E>> Optional<E> choice(RunOption option, Class<E> type) {
    return read(option, text -> Labels.find(type, Values.choice(text, Labels.all(type))));
  }
}
