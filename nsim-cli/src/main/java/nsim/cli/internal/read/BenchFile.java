package nsim.cli.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private record Definition(
      int line, int number, String name, Driver driver, List<String> sources) {}

  private final Path file;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();

  /** The line on which each output is first named. */
  private final Map<String, Integer> outputs = new LinkedHashMap<>();

  private BenchFile(Path file) {
    this.file = file;
  }

  static Netlist read(Path file) {
    BenchFile reader = new BenchFile(file);
    int line = 0;
    for (String text : (Iterable<String>) TextFile.read(file, MOST_BYTES).lines()::iterator) {
      int comment = text.indexOf('#');
      reader.parse(++line, (comment < 0 ? text : text.substring(0, comment)).strip());
    }
    return reader.connect();
  }

  private void parse(int line, String text) {
    if (text.isEmpty()) return;
    Matcher port = PORT.matcher(text);
    Matcher element = ELEMENT.matcher(text);
    if (port.matches()) {
      if (port.group(1).equalsIgnoreCase("OUTPUT")) outputs.putIfAbsent(port.group(2), line);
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
    Definition earlier =
        definitions.putIfAbsent(
            name, new Definition(line, definitions.size(), name, driver, sources));
    if (earlier != null) {
      throw refuse(
          line,
          "signal '" + name + "' is defined twice; the first time is on line " + earlier.line());
    }
  }

  private Netlist connect() {
    List<Netlist.Signal> signals = new ArrayList<>();
    for (Definition signal : definitions.values()) {
      signals.add(
          new Netlist.Signal(
              signal.name(),
              signal.driver(),
              signal.sources().stream()
                  .map(source -> find(signal.line(), source).number())
                  .toList()));
    }
    if (outputs.isEmpty()) throw new InputException(file.toString(), "has no OUTPUT(name) line");
    try {
      return new Netlist(
          signals,
          outputs.entrySet().stream()
              .map(output -> find(output.getValue(), output.getKey()).number())
              .toList());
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
