package nsim.io.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Spelling;

/** Which column of a vector file holds which input, and which counts cycles. */
final class VectorHeader {
  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;|\"]+");
  private static final int NONE = -1;

  private final char separator;

  /** The input that each bit of a line belongs to, and its column. */
  private final List<Integer> inputs = new ArrayList<>();

  private final List<Integer> columns = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private int cycleColumn = NONE;

  private VectorHeader(char separator) {
    this.separator = separator;
  }

  /** That of a file with none. */
  static VectorHeader implied(Netlist netlist) {
    VectorHeader header = new VectorHeader(' ');
    IntStream.range(0, netlist.inputs().size()).forEach(header.inputs::add);
    return header;
  }

  /** A comment is a header only if it holds nothing else. */
  static Optional<VectorHeader> commented(String text, Netlist netlist) {
    try {
      return of(text, netlist, /* whole= */ true).filter(header -> !header.hasOtherColumns());
    } catch (BadValueException prose) {
      return Optional.empty();
    }
  }

  /**
   * Reads a line that names an input or the cycle.
   *
   * @param whole whether a line that lacks some inputs is no header, rather than a faulty one
   */
  static Optional<VectorHeader> of(String text, Netlist netlist, boolean whole) {
    List<String> names = netlist.names(netlist.inputs());
    char separator =
        Cells.SEPARATORS.stream()
            .filter(each -> text.strip().indexOf(each) >= 0)
            .findFirst()
            .orElse(' ');
    VectorHeader header = new VectorHeader(separator);
    header.name(Cells.split(text.stripTrailing(), separator), names, netlist.cycleColumn());
    if (header.inputs.size() < names.size()) {
      header = new VectorHeader(' ');
      header.name(fields(text), names, netlist.cycleColumn());
    }
    SequencedSet<String> missing = new LinkedHashSet<>(names);
    header.inputs.forEach(input -> missing.remove(names.get(input)));
    if (missing.isEmpty() && header.inputs.size() == names.size()) return Optional.of(header);
    int known = header.inputs.size() + (header.cycleColumn == NONE ? 0 : 1);
    if (whole || known < Math.max(1, header.others.size())) return Optional.empty();
    throw header.fault(names, missing);
  }

  private BadValueException fault(List<String> names, SequencedSet<String> missing) {
    for (int input : inputs) {
      if (inputs.indexOf(input) != inputs.lastIndexOf(input)) {
        return new BadValueException("input '" + names.get(input) + "' is named twice");
      }
    }
    if (others.isEmpty()) {
      return new BadValueException("the header lacks the input '" + missing.getFirst() + "'");
    }
    return new BadValueException(
        "the circuit has no input '%s'%s"
            .formatted(others.getFirst(), Spelling.suggestion(others.getFirst(), missing)));
  }

  /** A name in another letter case stands for an input that no cell spells exactly. */
  private void name(List<String> cells, List<String> names, String cycle) {
    Map<String, Integer> exact = new HashMap<>();
    names.forEach(name -> exact.put(name, exact.size()));
    Map<String, Integer> unspelled = new HashMap<>(exact);
    cells.forEach(unspelled::remove);
    Map<String, Integer> folded = new HashMap<>();
    unspelled.forEach(
        (name, input) -> folded.merge(name.toLowerCase(Locale.ROOT), input, (_, _) -> NONE));
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      int input =
          exact.getOrDefault(cell, folded.getOrDefault(cell.toLowerCase(Locale.ROOT), NONE));
      if (input != NONE) {
        inputs.add(input);
        columns.add(column);
      } else if (cycleColumn == NONE && cell.equalsIgnoreCase(cycle)) {
        cycleColumn = column;
      } else {
        others.add(cell);
      }
    }
  }

  static List<String> fields(String text) {
    return SEPARATOR.splitAsStream(text).filter(field -> !field.isEmpty()).toList();
  }

  /** With other columns, each bit must stand in its own. */
  boolean hasOtherColumns() {
    return !others.isEmpty();
  }

  List<String> cells(String row) {
    return hasOtherColumns() ? Cells.split(row, separator) : fields(row);
  }

  List<String> inputCells(List<String> cells) {
    if (!hasOtherColumns()) {
      return IntStream.range(0, cells.size())
          .filter(column -> column != cycleColumn)
          .mapToObj(cells::get)
          .toList();
    }
    List<String> own =
        columns.stream().filter(column -> column < cells.size()).map(cells::get).toList();
    if (own.contains("")) throw new BadValueException("an input's cell is empty");
    return own.stream().map(cell -> Cells.COMMENT.split(cell, 2)[0].strip()).toList();
  }

  Optional<String> cycleCell(List<String> cells) {
    if (cycleColumn == NONE) return Optional.empty();
    return Optional.of(cycleColumn < cells.size() ? cells.get(cycleColumn) : "");
  }

  /** The input of a line's bit. */
  int input(int place) {
    return inputs.get(place);
  }
}
