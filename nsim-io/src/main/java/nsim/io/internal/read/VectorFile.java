package nsim.io.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.examples.internal.models.circuit.Vectors;
import nsim.mgen.internal.text.BadValueException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a circuit's stimuli: a line a cycle, with a bit for each input, apart or run together.
 * Titles and a {@link VectorHeader} may come first.
 */
final class VectorFile {
  private static final Pattern SPREADSHEET_HINT = Pattern.compile("\"?sep=.\"?");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final Pattern BITS = Pattern.compile("[01]+");
  private static final Pattern MISSING = Pattern.compile("(?i)#.*|nan|null|none|true|false");

  /** Data-frame libraries may write 1 as 1.0, and NumPy as 1.0e+00. */
  private static final Pattern ZERO_FRACTION =
      Pattern.compile("(?<=\\d)([.,]0+|([.,]0+)?[eE]\\+0+)$");

  private final CsvRows rows;
  private final Netlist netlist;
  private final int inputs;
  private final List<String> warnings;
  private final BitSet bits = new BitSet();
  private VectorHeader header;
  private boolean named;
  private int cycles;

  /** What is wrong with the lines so far, unless a header follows and shows them to be titles. */
  private @Nullable InputException fault;

  private @Nullable String title;

  private VectorFile(Path file, Netlist netlist, List<String> warnings) {
    this.netlist = netlist;
    this.warnings = warnings;
    rows = new CsvRows(file);
    inputs = netlist.inputs().size();
    header = VectorHeader.implied(netlist);
  }

  static Vectors read(Path file, Netlist netlist, List<String> warnings) {
    VectorFile reader = new VectorFile(file, netlist, warnings);
    reader.rows.forEach(reader::parse);
    if (reader.fault != null) throw reader.fault;
    if (reader.cycles == 0) throw new InputException(file.toString(), "has no vectors");
    warnings.addAll(reader.rows.warnings());
    return new Vectors(reader.cycles, reader.inputs, reader.bits);
  }

  private void parse(String row) {
    Matcher comment = Cells.COMMENT.matcher(row);
    String text = comment.find() ? row.substring(0, comment.start()) : row;
    List<String> fields = VectorHeader.fields(text);
    if (Cells.isComment(row) && cycles == 0 && !named) {
      // NumPy writes its header as a comment.
      header = VectorHeader.commented(row.substring(row.indexOf('#') + 1), netlist).orElse(header);
    }
    if (Cells.isComment(row)
        || VectorHeader.fields(row).isEmpty()
        || SPREADSHEET_HINT.matcher(row).matches()) return;
    if (cycles == 0 && !named && precedesVectors(text, fields)) return;
    vector(header.hasOtherColumns() ? row : text);
  }

  /** Names may be numbers, so a line that could be either is a vector. */
  private boolean precedesVectors(String text, List<String> fields) {
    String digits = digits(fields);
    boolean allBits = BITS.matcher(digits).matches();
    if (allBits && digits.length() == inputs) return false;
    try {
      Optional<VectorHeader> found = VectorHeader.of(text, netlist, /* whole= */ allBits);
      if (found.isPresent()) {
        header = found.get();
        named = true;
        fault = null;
        title = null;
      } else if (isTitle(text, fields)) {
        title = rows.origin();
      } else if (allBits) {
        return false;
      } else {
        checkBits(digits, ", and the line names no input either");
      }
    } catch (BadValueException bad) {
      if (fault == null) fault = new InputException(rows.origin(), bad.reason());
    }
    return true;
  }

  /** A vector with a bad cell must not pass for one. */
  private static boolean isTitle(String text, List<String> fields) {
    return WORD.matcher(text).find()
        && !BITS.matcher(fields.getFirst()).matches()
        && fields.stream().noneMatch(field -> MISSING.matcher(field).matches())
        && fields.stream().filter(field -> BITS.matcher(field).matches()).count() * 2
            < fields.size();
  }

  private void vector(String row) {
    if (fault != null) throw fault;
    if (title != null) {
      warnings.add(
          title
              + ": this line names no input and is skipped; bits are in the order of the INPUT"
              + " lines");
      title = null;
    }
    List<String> cells = header.cells(row);
    String digits = digits(header.inputCells(cells));
    checkBits(digits, "");
    if (digits.length() != inputs) {
      throw new BadValueException(
          "expected a bit for each of " + inputs + " inputs, but found " + digits.length());
    }
    if ((cycles + 1L) * inputs > Integer.MAX_VALUE) {
      throw new BadValueException(
          "the vectors are over the limit of " + Integer.MAX_VALUE + " bits");
    }
    header.cycleCell(cells).ifPresent(this::checkCycle);
    for (int place = 0; place < inputs; place++) {
      bits.set(cycles * inputs + header.input(place), digits.charAt(place) == '1');
    }
    cycles++;
  }

  private static String digits(List<String> cells) {
    List<String> whole = new ArrayList<>();
    for (String cell : cells) whole.add(ZERO_FRACTION.matcher(cell).replaceFirst(""));
    return String.join("", whole);
  }

  private static void checkBits(String digits, String remark) {
    for (int place = 0; place < digits.length(); place++) {
      char digit = digits.charAt(place);
      if (digit == '#') {
        throw new BadValueException(
            "a cell holds a spreadsheet's error, such as #N/A, and not 0 or 1");
      }
      if (digit != '0' && digit != '1') {
        throw new BadValueException(
            "'" + Character.toString(digits.codePointAt(place)) + "' is not 0 or 1" + remark);
      }
    }
  }

  /** A gap or another order would otherwise be ignored in silence. */
  private void checkCycle(String number) {
    if (!digits(List.of(number)).equals(Integer.toString(cycles))) {
      throw new BadValueException(
          "this is cycle %d, not '%s'; give a line for every cycle from 0, or leave the column out"
              .formatted(cycles, number));
    }
  }
}
