package nsim.io.internal.trace.messages;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.engine.pdes.internal.Labels;
import nsim.io.internal.read.Cells;
import nsim.io.internal.trace.Tokens;
import nsim.mgen.internal.text.BadValueException;
import org.jspecify.annotations.Nullable;

/** How a message list's rows are split, and which cell holds what in which unit. */
final class Columns {
  /** The columns of a message list, in the order that they have when there is no header. */
  enum Column {
    TIME(
        "time|timestamp|start|start_?time|send_?time|sent|t",
        "(?:start|send|sent|issue|inject|injection|departure)?[ _.-]?time|ts"),
    SOURCE(
        "source|src|sender|from",
        "(?:source|src|sender|from)(?:[ _.-]?(?:id|pe|proc|process|task))?"),
    DESTINATION(
        "destination|dest|dst|receiver|target|to",
        "(?:destination|dest|dst|receiver|target|to)(?:[ _.-]?(?:id|pe|proc|process|task))?"),
    BYTES(
        "bytes|size|length|payload",
        "(?:n|num|data|payload|flow|packet|transfer)?[ _.-]?(?:bytes|size|length|len)|byte["
            + " _]?count");

    /**
     * Patterns for the column's heading. The first has the usual names. Later ones are tried only
     * if no cell matches an earlier one.
     */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Pattern> headings;

    Column(String usual, String others) {
      headings = List.of(heading(usual), heading("(?:(?:msg|message)[ _.-]?)?(?:" + others + ")"));
    }

    private static Pattern heading(String names) {
      return Pattern.compile(
          "(?i)(?:" + names + ")(?:[ _-]?rank)?(?:[ _/(\\[-]+(?:in[ _])?([\\p{L}]+)[)\\]]?)?");
    }
  }

  private static final List<Column> ALL = List.of(Column.values());

  private final char separator;
  private final Map<Column, Integer> places = new EnumMap<>(Column.class);
  private final Map<Column, String> units = new EnumMap<>(Column.class);
  private int width;

  private Columns(char separator) {
    this.separator = separator;
  }

  /** Returns the columns that a header row names, or nothing if the line is not a header. */
  static Optional<Columns> ofHeader(String line) {
    for (char separator : Cells.SEPARATORS) {
      if (line.indexOf(separator) < 0) continue;
      Columns columns = new Columns(separator);
      List<String> cells = Cells.split(line, separator);
      columns.width = cells.size();
      String twice = columns.name(cells);
      // Words of a title may be names of columns too.
      if (columns.places.size() < (separator == ' ' ? ALL.size() : 2)) continue;
      if (twice != null) {
        throw new BadValueException("the column " + Tokens.quote(twice) + " repeats another");
      }
      for (Column column : ALL) {
        if (!columns.places.containsKey(column)) {
          throw new BadValueException(
              "the header has no column '%s'; write time_ns,source,destination,bytes"
                  .formatted(Labels.of(column)));
        }
      }
      return Optional.of(columns);
    }
    return Optional.empty();
  }

  /**
   * Notes which column each cell of a header names. Returns a cell that names a column for the
   * second time, or null.
   */
  private @Nullable String name(List<String> cells) {
    String twice = null;
    for (Column column : ALL) {
      for (Pattern heading : column.headings) {
        if (places.containsKey(column)) break;
        for (int place = 0; place < cells.size(); place++) {
          if (name(column, heading.matcher(cells.get(place)), place)) twice = cells.get(place);
        }
      }
    }
    return twice;
  }

  /** Notes the position of a column, and returns whether it already had one. */
  private boolean name(Column column, Matcher heading, int place) {
    if (!heading.matches()) return false;
    String unit = Objects.requireNonNullElse(heading.group(1), "");
    // Such as source_node or payload_size, whose last word is no unit.
    boolean measured = column == Column.TIME || column == Column.BYTES;
    if (!unit.isEmpty() && (!measured || unit.matches("(?i)size|len|length|time"))) return false;
    units.put(column, unit);
    return places.put(column, place) != null;
  }

  /** Returns the columns of a table with no header, given its first row. */
  static Columns ofRow(String line) {
    char separator =
        Cells.SEPARATORS.stream().filter(each -> line.indexOf(each) >= 0).findFirst().orElse(',');
    Columns columns = new Columns(separator);
    for (Column column : ALL) columns.places.put(column, columns.width++);
    return columns;
  }

  boolean isCommaSeparated() {
    return separator == ',';
  }

  /** The header's unit, or nothing. */
  String unit(Column column) {
    return units.getOrDefault(column, "");
  }

  List<String> row(String line) {
    List<String> cells = Cells.split(line, separator);
    for (int place = width; place < cells.size(); place++) {
      if (!cells.get(place).isEmpty()) {
        throw new BadValueException(
            "the row has %d cells for %d columns; write no %s within a number"
                .formatted(cells.size(), width, isCommaSeparated() ? "comma" : "separator"));
      }
    }
    return cells;
  }

  String cell(List<String> row, Column column) {
    int place = Objects.requireNonNull(places.get(column));
    if (place < row.size() && !row.get(place).isEmpty()) return row.get(place);
    throw new BadValueException(
        "the row has no " + Labels.of(column) + "; give time, source, destination and bytes");
  }
}
