package nsim.io.internal.trace.messages;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.io.internal.read.Cells;
import nsim.io.internal.read.CsvRows;
import nsim.io.internal.trace.Tokens;
import nsim.io.internal.trace.Trace;
import nsim.io.internal.trace.messages.Columns.Column;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import org.jspecify.annotations.Nullable;

/** Reads a message list, as programs and spreadsheets save one. */
public final class MessageFile {
  private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;|\"]*");
  private static final Pattern MESSAGE = Pattern.compile("[\\s\"]*[-+.,]?\\d.*[\\s,;|].*\\d.*");

  private final CsvRows rows;
  private final NumberMarks marks;
  private final long eagerLimit;
  private final Map<Integer, MessageReplay> parts = new HashMap<>();
  private final Map<String, Long> picosInUnit = new HashMap<>();
  private @Nullable Columns columns;

  private MessageFile(Path file, Machine machine) {
    rows = new CsvRows(file);
    marks = new NumberMarks(rows::origin);
    eagerLimit = machine.mpi().eagerLimit();
  }

  public static Trace read(Path file, Machine machine) {
    MessageFile reader = new MessageFile(file, machine);
    reader.rows.forEach(reader::line);
    reader.marks.check();
    Map<Integer, MessageReplay> parts = reader.parts;
    if (parts.isEmpty()) {
      throw new InputException(
          file.toString(), "has no messages; write rows of time_ns,source,destination,bytes");
    }
    parts.values().forEach(MessageReplay::sort);
    return new Trace(
        Collections.max(parts.keySet()) + 1,
        mgen -> {
          MessageReplay own = parts.get(mgen.rank());
          if (own != null) own.run(mgen);
        },
        reader.rows.warnings());
  }

  private void line(String line) {
    if (EMPTY_ROW.matcher(line).matches()) return;
    boolean comment = Cells.isComment(line);
    if (columns == null) {
      if (comment) {
        // NumPy writes its header as a comment.
        columns = commentedHeader(line.substring(line.indexOf('#') + 1));
        return;
      }
      if (!MESSAGE.matcher(line).lookingAt() || isTitle(line)) {
        columns = Columns.ofHeader(line).orElse(null);
        return;
      }
      columns = Columns.ofRow(line);
    }
    if (comment) return;
    try {
      message(columns, columns.row(line));
    } catch (BadValueException bad) {
      // Joined files repeat their header.
      columns = Columns.ofHeader(line).orElseThrow(() -> bad);
    }
  }

  private static @Nullable Columns commentedHeader(String text) {
    try {
      return Columns.ofHeader(text).orElse(null);
    } catch (BadValueException prose) {
      return null;
    }
  }

  /**
   * Whether a line above the table is a title. A title may begin with a number, such as a date, but
   * it then has a word that is not a unit.
   */
  private static boolean isTitle(String line) {
    return line.chars().filter(Character::isLetter).count() > "msecbytes".length()
        && line.split("[,;\\t|]").length < Column.values().length;
  }

  private void message(Columns table, List<String> row) {
    long time = time(table, table.cell(row, Column.TIME));
    int source = rank(table, "the source", table.cell(row, Column.SOURCE));
    int destination = rank(table, "the destination", table.cell(row, Column.DESTINATION));
    long bytes = bytes(table, table.cell(row, Column.BYTES));
    part(source).addSend(time, destination, bytes);
    part(destination).addArrival(bytes > eagerLimit);
  }

  private MessageReplay part(int rank) {
    return parts.computeIfAbsent(rank, _ -> new MessageReplay());
  }

  private int rank(Columns table, String what, String cell) {
    return (int) Tokens.integer(what, whole(table, cell), 0, Placement.MOST_RANKS - 1);
  }

  private long time(Columns table, String cell) {
    int end = numberEnd(cell);
    String unit = end < cell.length() ? cell.substring(end) : table.unit(Column.TIME);
    String number = decimal(table, cell.substring(0, end).strip());
    if (!unit.isEmpty() && !number.isEmpty()) {
      return Tokens.picos(
          "the time", number, picosInUnit.computeIfAbsent(unit, MessageFile::picos));
    }
    if (Tokens.number("the time", number.isEmpty() ? cell : number).signum() == 0) return 0;
    throw new BadValueException(
        "the time " + cell + " has no unit; write one in the cell, or name the column time_ns");
  }

  private static long picos(String unit) {
    try {
      return Quantities.picos("1 " + unit);
    } catch (BadValueException bad) {
      throw new BadValueException(
          Tokens.quote(unit) + " is no unit of time; use ps, ns, us, ms or s");
    }
  }

  private long bytes(Columns table, String cell) {
    int end = numberEnd(cell);
    String unit = end < cell.length() ? cell.substring(end) : table.unit(Column.BYTES);
    String number = cell.substring(0, end).strip();
    if (number.isEmpty()) return Quantities.bytes(cell);
    if (unit.isEmpty() || unit.equalsIgnoreCase("b") || unit.equalsIgnoreCase("bytes")) {
      return Tokens.integer("the size", whole(table, number), 0, Long.MAX_VALUE - 1);
    }
    return Quantities.bytes(decimal(table, number) + " " + unit);
  }

  private static int numberEnd(String cell) {
    int end = cell.length();
    while (end > 0 && Character.isLetter(cell.charAt(end - 1))) end--;
    // With no digit, as in n/a, the letters are no unit.
    return end == cell.length() || cell.chars().anyMatch(Character::isDigit) ? end : 0;
  }

  private String whole(Columns table, String number) {
    return marks.plain(number, /* whole= */ true, table.isCommaSeparated());
  }

  private String decimal(Columns table, String number) {
    return marks.plain(number, /* whole= */ false, table.isCommaSeparated());
  }
}
