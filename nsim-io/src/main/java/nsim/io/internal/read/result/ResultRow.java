package nsim.io.internal.read.result;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;
import org.apache.commons.csv.CSVRecord;

/** One row of a result file, whose cells are read by the name of their column. */
public final class ResultRow {
  private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
  private static final Pattern POINT_GROUPED = Pattern.compile("-?\\d{1,3}(\\.\\d{3})+,\\d+");
  private static final Pattern WHOLE_GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,]\\d{3})+");
  private static final Pattern GROUP_MARK = Pattern.compile("[\\p{Z}'’]");

  /** A file's columns, and how it is laid out. */
  record Header(Path file, int line, char delimiter, Map<String, Integer> columns) {}

  private final Header header;
  private final CSVRecord cells;

  ResultRow(Header header, CSVRecord cells) {
    this.header = header;
    this.cells = cells;
  }

  /** The names of the columns, in lower case. */
  public List<String> columns() {
    return List.copyOf(header.columns().keySet());
  }

  /** Every cell, by its column. */
  public Map<String, String> cells() {
    Map<String, String> all = new LinkedHashMap<>();
    columns().forEach(column -> all.put(column, optional(column)));
    return all;
  }

  /** Whether the column exists, and this row has something in it. */
  public boolean has(String column) {
    Integer index = header.columns().get(column);
    return index != null && index < cells.size() && !cells.get(index).isBlank();
  }

  /** The cell, or nothing where there is none. */
  public String optional(String column) {
    return has(column) ? text(column) : "";
  }

  public String text(String column) {
    Integer index = header.columns().get(column);
    if (index == null) {
      throw new InputException(header.file().toString(), "has no column '" + column + "'");
    }
    if (index >= cells.size()) throw refuse(column, "the row ends before this column");
    String cell = cells.get(index).replace('\u00a0', ' ').strip();
    // Table puts an apostrophe before what would be a formula.
    boolean defused =
        cell.length() > 1 && cell.charAt(0) == '\'' && "=@+-".indexOf(cell.charAt(1)) >= 0;
    return defused ? cell.substring(1) : cell;
  }

  /** A cell that holds one of nsim's own words, which a spreadsheet may have put in capitals. */
  public String word(String column) {
    return text(column).toLowerCase(Locale.ROOT);
  }

  public boolean flag(String column) {
    try {
      return Values.flag(text(column));
    } catch (BadValueException bad) {
      throw refuse(column, bad.reason());
    }
  }

  /** In a column of whole numbers, a point or a comma can only stand between thousands. */
  public double whole(String column) {
    String text = text(column);
    boolean grouped = WHOLE_GROUPED.matcher(text).matches();
    return grouped ? Double.parseDouble(text.replaceAll("[.,]", "")) : number(column);
  }

  public int count(String column) {
    double value = whole(column);
    if (value < 0 || value != (int) value) {
      throw refuse(column, "'" + text(column) + "' is not a whole number from 0");
    }
    return (int) value;
  }

  public double number(String column) {
    return asNumber(column)
        .orElseThrow(() -> refuse(column, "'" + text(column) + "' is not a number"));
  }

  public OptionalDouble asNumber(String column) {
    String text = text(column);
    OptionalDouble plain = parse(text);
    if (plain.isPresent() || text.isEmpty()) return plain;
    boolean percent = text.endsWith("%");
    String digits = GROUP_MARK.matcher(percent ? text.replace("%", "") : text).replaceAll("");
    // Where commas part the cells, they cannot also be the decimal mark.
    if (GROUPED.matcher(digits).matches() && (header.delimiter() == ',' || digits.contains("."))) {
      digits = digits.replace(",", "");
    } else if (POINT_GROUPED.matcher(digits).matches()) {
      digits = digits.replace(".", "");
    }
    return parse(digits.replace(',', '.')).stream()
        .map(value -> percent ? value / 100 : value)
        .findAny();
  }

  private static OptionalDouble parse(String text) {
    // Java would also take 1d, 1f and NaN.
    if (text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1))) {
      return OptionalDouble.empty();
    }
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    } catch (NumberFormatException other) {
      return OptionalDouble.empty();
    }
  }

  public InputException refuse(String column, String reason) {
    return new InputException(
        header.file() + ":" + (header.line() + cells.getRecordNumber()), column + ": " + reason);
  }
}
