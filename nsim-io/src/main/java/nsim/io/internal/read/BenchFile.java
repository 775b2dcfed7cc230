package nsim.io.internal.read;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.examples.internal.models.circuit.Driver;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.mgen.internal.text.Spelling;

/**
 * Reads an ISCAS {@code .bench} netlist: {@code INPUT(a)}, {@code OUTPUT(c)}, {@code c = AND(a,
 * b)}.
 */
final class BenchFile {
  /** Too few for a line each of more signals than the kernel has processes. */
  private static final int MOST_BYTES = 1 << 27;

  private static final int MOST_SHOWN = 10;
  private static final String NAME = "[^\\s(),=]++";
  private static final Pattern SIGNAL = Pattern.compile(NAME);
  private static final Pattern PORT =
      Pattern.compile("(?i)(INPUT|OUTPUT)\\s*\\(\\s*(" + NAME + ")\\s*\\)\\s*;?");
  private static final Pattern ELEMENT =
      Pattern.compile("(" + NAME + ")\\s*=\\s*(" + NAME + ")\\s*\\(([^()]*)\\)\\s*;?");

  private record Definition(int line, String name, Driver driver, List<String> sources) {}

  private record Output(int line, String name) {}

  private final Path file;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();

  private final List<Output> outputs = new ArrayList<>();

  private BenchFile(Path file) {
    this.file = file;
  }

  static Netlist read(Path file, List<String> warnings) {
    BenchFile reader = new BenchFile(file);
    int line = 0;
    for (String text : (Iterable<String>) TextFile.read(file, MOST_BYTES).lines()::iterator) {
      int comment = text.indexOf('#');
      reader.parse(++line, (comment < 0 ? text : text.substring(0, comment)).strip());
    }
    reader.dropUndriven(warnings);
    return reader.connect();
  }

  private void parse(int line, String text) {
    if (text.isEmpty()) return;
    Matcher port = PORT.matcher(text);
    Matcher element = ELEMENT.matcher(text);
    if (port.matches()) {
      if (port.group(1).equalsIgnoreCase("OUTPUT")) outputs.add(new Output(line, port.group(2)));
      else define(line, port.group(2), Driver.INPUT, List.of());
    } else if (element.matches()) {
      Driver driver = driver(line, element.group(2));
      define(line, element.group(1), driver, sources(line, driver, element.group(3)));
    } else {
      throw refuse(
          line,
          "cannot read '"
              + (text.length() > 60 ? text.substring(0, 60) + "..." : text)
              + "'; a line is INPUT(name), OUTPUT(name) or name = GATE(name, ...)");
    }
  }

  private Driver driver(int line, String name) {
    List<String> known = Driver.elementNames();
    return Driver.element(name)
        .orElseThrow(
            () ->
                refuse(
                    line,
                    "unknown gate '"
                        + name
                        + "' (there are "
                        + String.join(", ", known)
                        + ")"
                        + Spelling.suggestion(name, known)));
  }

  private List<String> sources(int line, Driver driver, String list) {
    if (list.isBlank()) throw refuse(line, driver + " has no input");
    List<String> sources = Arrays.stream(list.split(",", -1)).map(String::strip).toList();
    for (String source : sources) {
      if (!SIGNAL.matcher(source).matches()) {
        throw refuse(
            line, "'" + source + "' is not a signal's name; put one comma between two inputs");
      }
    }
    if (driver.takesOneInput() && sources.size() > 1) {
      throw refuse(
          line,
          driver
              + " takes one input, not "
              + sources.size()
              + (driver == Driver.DFF ? "; its clock is implicit" : ""));
    }
    return sources;
  }

  private void define(int line, String name, Driver driver, List<String> sources) {
    Definition earlier = definitions.putIfAbsent(name, new Definition(line, name, driver, sources));
    if (earlier != null) {
      throw refuse(
          line,
          "signal '" + name + "' is defined twice; the first time is on line " + earlier.line());
    }
  }

  /** Leaves out what depends on an undefined signal, provided that no output does. */
  private void dropUndriven(List<String> warnings) {
    Set<String> needed = new HashSet<>();
    Deque<String> reached = new ArrayDeque<>();
    outputs.forEach(output -> reached.add(find(output.line(), output.name()).name()));
    while (!reached.isEmpty()) {
      Definition signal = find(0, reached.remove());
      if (!needed.add(signal.name())) continue;
      signal.sources().forEach(source -> reached.add(find(signal.line(), source).name()));
    }
    Map<String, List<Definition>> readers = new LinkedHashMap<>();
    for (Definition signal : definitions.values()) {
      if (needed.contains(signal.name())) continue;
      signal
          .sources()
          .forEach(source -> readers.computeIfAbsent(source, _ -> new ArrayList<>()).add(signal));
    }
    List<String> undefined =
        readers.keySet().stream().filter(name -> !definitions.containsKey(name)).toList();
    if (undefined.isEmpty()) return;
    int before = definitions.size();
    reached.addAll(undefined);
    while (!reached.isEmpty()) {
      for (Definition reader : readers.getOrDefault(reached.remove(), List.of())) {
        if (definitions.remove(reader.name()) != null) reached.add(reader.name());
      }
    }
    warnings.add(
        "%s:%d: signal '%s' is undefined%s; no output depends on that, so the gates and flip-flops that do (%d) are left out"
            .formatted(
                file,
                Objects.requireNonNull(readers.get(undefined.getFirst())).getFirst().line(),
                undefined.getFirst(),
                undefined.size() > 1 ? ", like " + (undefined.size() - 1) + " more" : "",
                before - definitions.size()));
  }

  private Netlist connect() {
    Map<String, Integer> numbers = new HashMap<>();
    definitions.keySet().forEach(name -> numbers.put(name, numbers.size()));
    List<Netlist.Signal> signals = new ArrayList<>();
    for (Definition signal : definitions.values()) {
      signals.add(
          new Netlist.Signal(
              signal.name(),
              signal.driver(),
              signal.sources().stream().map(numbers::get).toList()));
    }
    if (outputs.isEmpty()) throw new InputException(file.toString(), "has no OUTPUT(name) line");
    try {
      return new Netlist(signals, outputs.stream().map(Output::name).map(numbers::get).toList());
    } catch (Netlist.LoopException loop) {
      List<String> names = loop.names();
      throw refuse(
          find(0, names.getFirst()).line(),
          "a loop with no flip-flop: "
              + String.join(" <- ", names.subList(0, Math.min(MOST_SHOWN, names.size())))
              + (names.size() > MOST_SHOWN ? " <- (" + (names.size() - MOST_SHOWN) + " more)" : "")
              + " <- "
              + names.getFirst());
    }
  }

  private Definition find(int line, String name) {
    Definition found = definitions.get(name);
    if (found == null) {
      throw refuse(
          line,
          "signal '" + name + "' is undefined" + Spelling.suggestion(name, definitions.keySet()));
    }
    return found;
  }

  private InputException refuse(int line, String reason) {
    return new InputException(file + ":" + line, reason);
  }
}
