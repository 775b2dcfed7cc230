package nsim.engine.internal.machine;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Spelling;

/** The user's entries, read as typed values. It notes each value read, defaults included. */
final class Configuration {
  private final String source;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, String> resolved = new LinkedHashMap<>();
  private final Map<String, Path> files = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** A later entry replaces an earlier one with its key, and one with no text removes it. */
  Configuration(String source, List<Entry> given, Set<String> knownKeys) {
    this.source = source;
    for (Entry entry : given) {
      boolean emptySection =
          entry.text().isBlank()
              && knownKeys.stream().anyMatch(key -> key.startsWith(entry.key() + "."));
      if (!emptySection && !knownKeys.contains(entry.key())) throw unknown(entry, knownKeys);
      if (entry.text().isBlank()) entries.remove(entry.key());
      else entries.put(entry.key(), entry);
    }
  }

  private static InputException unknown(Entry entry, Set<String> knownKeys) {
    String key = entry.key();
    List<String> inside =
        knownKeys.stream().filter(known -> known.startsWith(key + ".")).sorted().toList();
    if (!inside.isEmpty()) {
      return new InputException(
          entry.origin(),
          "'" + key + "' is a section, not a value; its keys are " + String.join(", ", inside));
    }
    String leaf = "." + key.substring(key.lastIndexOf('.') + 1);
    List<String> elsewhere =
        knownKeys.stream().filter(known -> known.endsWith(leaf)).sorted().toList();
    String advice = Spelling.suggestion(key, knownKeys);
    if (advice.isEmpty() && !elsewhere.isEmpty()) {
      advice = "; did you mean '" + String.join("' or '", elsewhere) + "'?";
    }
    if (advice.isEmpty() && key.matches("link\\.[^.]+")) {
      advice = "; a class of link has keys such as '" + key + ".bandwidth'";
    }
    return new InputException(entry.origin(), "unknown key '" + key + "'" + advice);
  }

  Set<String> given() {
    return entries.keySet();
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  <T> T get(Key<T> key) {
    return get(key, key.type().reader().apply(key.defaultText()));
  }

  <T> T get(Key<T> key, T defaultValue) {
    return get(key.name(), key.type(), defaultValue);
  }

  <T> T get(String key, ValueType<T> type, T defaultValue) {
    return has(key) ? require(key, type, "") : resolve(key, type, defaultValue);
  }

  <T> T require(String key, ValueType<T> type, String advice) {
    Entry entry = entries.get(key);
    if (entry == null) throw new InputException(source, key + " is missing; " + advice);
    try {
      return resolve(key, type, type.reader().apply(entry.text()));
    } catch (BadValueException bad) {
      throw refuse(key, bad.reason());
    }
  }

  /** It is resolved as an absolute path, so that config.resolved.yaml can be run from anywhere. */
  Path path(String key) {
    Path path = require(key, new ValueType<>(this::besideSource, Path::toString), "give a path");
    files.put(key, path);
    return path;
  }

  private Path besideSource(String text) {
    try {
      return Path.of(source).resolveSibling(text.strip()).toAbsolutePath();
    } catch (InvalidPathException unusable) {
      throw new BadValueException("'" + text + "' is no path: " + unusable.getReason());
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The files and folders that keys have named, by key. */
  Map<String, Path> files() {
    return Collections.unmodifiableMap(files);
  }

  private <T> T resolve(String key, ValueType<T> type, T value) {
    resolved.put(key, type.writer().apply(value));
    return value;
  }

  InputException refuse(Key<?> key, String reason) {
    return refuse(key.name(), reason);
  }

  InputException refuse(String key, String reason) {
    Entry entry = entries.get(key);
    return new InputException(entry == null ? source : entry.origin(), key + ": " + reason);
  }

  /** Refuses the first key of a section that is not among those that its owner reads. */
  void refuseOthers(String section, List<String> keys, String owner) {
    for (String key : entries.keySet()) {
      if (key.startsWith(section + ".") && !keys.contains(key.substring(section.length() + 1))) {
        throw refuse(
            key,
            "does not apply to %s, which has the keys %s; remove it%s"
                .formatted(owner, String.join(", ", keys), otherRemoval(key)));
      }
    }
  }

  /** The other way to be rid of a key, unless a sweep varies it and so lets nothing else set it. */
  String otherRemoval(String key) {
    Entry entry = entries.get(key);
    return entry != null && entry.origin().startsWith("--vary ")
        ? ""
        : ", or pass --set " + key + "=";
  }

  /** The values read: the topology's and the routing's, then the table's, then link classes'. */
  Map<String, String> resolved() {
    Map<String, String> ordered = new LinkedHashMap<>(resolved);
    for (Key<?> key : Keys.ALL) {
      ordered.put(key.name(), Objects.requireNonNull(ordered.remove(key.name())));
    }
    for (String key : new TreeSet<>(resolved.keySet())) {
      if (key.startsWith("link.") && key.lastIndexOf('.') > "link".length()) {
        ordered.put(key, Objects.requireNonNull(ordered.remove(key)));
      }
    }
    return Collections.unmodifiableMap(ordered);
  }
}
