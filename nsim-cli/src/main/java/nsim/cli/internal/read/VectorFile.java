package nsim.cli.internal.read;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.InputException;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.examples.internal.models.circuit.Vectors;
import nsim.mgen.internal.text.Spelling;

/**
 * Reads a circuit's stimuli: a line a cycle, with a bit for each input, apart or run together. A
 * first line may name the inputs in another order, and a column that counts cycles.
 */
final class VectorFile {
  private static final int MOST_BYTES = 1 << 27;
  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;|\"]+");
  private static final Pattern SPREADSHEET_HINT = Pattern.compile("\"?sep=.\"?");

  /** Data-frame libraries may write 1 as 1.0. */
  private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=\\d)\\.0+$");

  private static final int NONE = -1;

  private final Path file;
  private final List<String> names;
  private final String cycleColumn;
  private final BitSet bits = new BitSet();

  /** The input that each bit of a line belongs to. */
  private final int[] inputs;

  private int cycleField = NONE;
  private boolean started;
  private int cycles;
  private int line;

  private VectorFile(Path file, Netlist netlist) {
    this.file = file;
    names = netlist.names(netlist.inputs());
    cycleColumn = netlist.cycleColumn();
    inputs = IntStream.range(0, names.size()).toArray();
  }

  static Vectors read(Path file, Netlist netlist) {
    VectorFile reader = new VectorFile(file, netlist);
    TextFile.read(file, MOST_BYTES).lines().forEachOrdered(reader::parse);
    if (reader.cycles == 0) throw new InputException(file.toString(), "has no vectors");
    return new Vectors(reader.cycles, reader.inputs.length, reader.bits);
  }

  private void parse(String text) {
    line++;
    int comment = text.indexOf('#');
    List<String> fields =
        SEPARATOR
            .splitAsStream(comment < 0 ? text : text.substring(0, comment))
            .filter(field -> !field.isEmpty())
            .toList();
    if (fields.isEmpty() || SPREADSHEET_HINT.matcher(text).matches()) return;
    if (!started && isHeader(fields)) {
      header(fields);
    } else {
      vector(fields.stream().map(field -> ZERO_FRACTION.matcher(field).replaceFirst("")).toList());
    }
    started = true;
  }

  /** Names may be numbers, so a line that could be either is a vector. */
  private boolean isHeader(List<String> fields) {
    String joined = String.join("", fields);
    Set<String> known = Set.copyOf(names);
    if (joined.matches("[01]*")) {
      return joined.length() != names.size() && Set.copyOf(fields).equals(known);
    }
    return fields.stream()
        .anyMatch(
            field ->
                field.equalsIgnoreCase(cycleColumn)
                    || (known.contains(field) && !field.matches("[01]+")));
  }

  private void header(List<String> fields) {
    Map<String, Integer> missing = new LinkedHashMap<>();
    names.forEach(name -> missing.put(name, missing.size()));
    int named = 0;
    for (int field = 0; field < fields.size(); field++) {
      String name = fields.get(field);
      Integer input = missing.remove(name);
      if (input != null) {
        inputs[named++] = input;
      } else if (names.contains(name)) {
        throw refuse("input '" + name + "' is named twice");
      } else if (cycleField == NONE && name.equalsIgnoreCase(cycleColumn)) {
        cycleField = field;
      } else {
        throw refuse("the circuit has no input '" + name + "'" + Spelling.suggestion(name, names));
      }
    }
    if (!missing.isEmpty()) {
      throw refuse("the header lacks the input '" + missing.keySet().iterator().next() + "'");
    }
  }

  private void vector(List<String> fields) {
    StringBuilder digits = new StringBuilder();
    for (int field = 0; field < fields.size(); field++) {
      if (field != cycleField) digits.append(fields.get(field));
    }
    for (int place = 0; place < digits.length(); place++) {
      char digit = digits.charAt(place);
      if (digit != '0' && digit != '1') {
        throw refuse(
            "'"
                + Character.toString(digits.codePointAt(place))
                + "' is not 0 or 1"
                + (started ? "" : ", and the line names no input either"));
      }
    }
    if (digits.length() != inputs.length) {
      throw refuse(
          "expected a bit for each of " + inputs.length + " inputs, but found " + digits.length());
    }
    if (cycleField != NONE) checkCycle(cycleField < fields.size() ? fields.get(cycleField) : "");
    for (int place = 0; place < inputs.length; place++) {
      bits.set(cycles * inputs.length + inputs[place], digits.charAt(place) == '1');
    }
    cycles++;
  }

  /** A gap or another order would otherwise be ignored in silence. */
  private void checkCycle(String number) {
    if (!number.equals(Integer.toString(cycles))) {
      throw refuse(
          "this is cycle "
              + cycles
              + ", not '"
              + number
              + "'; give a line for every cycle from 0, or leave the column out");
    }
  }

  private InputException refuse(String reason) {
    return new InputException(file + ":" + line, reason);
  }
}
