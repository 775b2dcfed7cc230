package nsim.cli.internal.trace.messages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.cli.internal.trace.Words;
import nsim.engine.pdes.internal.Labels;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** How a message list's rows are split, and which cell holds what in which unit. */
final class Columns {
  /** In the order of a table with no header. */
  enum Column {
    TIME("time|timestamp|start|start_?time|send_?time|sent|t"),
    SOURCE("source|src|sender|from"),
    DESTINATION("destination|dest|dst|receiver|target|to"),
    BYTES("bytes|size|length|payload");

    private final Pattern heading;

    Column(String names) {
      heading =
          Pattern.compile(
              "(?i)(?:" + names + ")(?:[ _-]?rank)?(?:[ _/(\\[-]+(?:in )?([\\p{L}]+)[)\\]]?)?");
    }
  }

  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');
  private static final List<Column> ALL = List.of(Column.values());

  private final char separator;
  private final Map<Column, Integer> places = new EnumMap<>(Column.class);
  private final Map<Column, String> units = new EnumMap<>(Column.class);
  private int width;

  private Columns(char separator) {
    this.separator = separator;
  }

  /** The columns that a header row names, unless the line is no header. */
  static Optional<Columns> ofHeader(String line) {
    for (char separator : SEPARATORS) {
      if (line.indexOf(separator) < 0) continue;
      Columns columns = new Columns(separator);
      List<String> cells = columns.split(line);
      columns.width = cells.size();
      String twice = columns.name(cells);
      // Words of a title may be names of columns too.
      if (columns.places.size() < (separator == ' ' ? ALL.size() : 2)) continue;
      if (twice != null) {
        throw new BadValueException("the column " + Words.quote(twice) + " repeats another");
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

  /** Notes the columns that the cells name, and returns a cell that names one again. */
  private @Nullable String name(List<String> cells) {
    String twice = null;
    for (int place = 0; place < cells.size(); place++) {
      for (Column column : ALL) {
        Matcher heading = column.heading.matcher(cells.get(place));
        if (!heading.matches()) continue;
        String unit = Objects.requireNonNullElse(heading.group(1), "");
        // Such as source_node, which is another column.
        if (!unit.isEmpty() && column != Column.TIME && column != Column.BYTES) continue;
        if (places.put(column, place) != null) twice = cells.get(place);
        units.put(column, unit);
      }
    }
    return twice;
  }

  /** The columns of a table whose first row is this message. */
  static Columns ofRow(String line) {
    char separator =
        SEPARATORS.stream().filter(each -> line.indexOf(each) >= 0).findFirst().orElse(',');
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
    List<String> cells = split(line);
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

  private List<String> split(String line) {
    if (separator == ' ') return List.of(Values.tidy(line).split(" "));
    List<String> cells =
        line.indexOf('"') < 0
            ? List.of(line.split(separator == '|' ? "\\|" : String.valueOf(separator), -1))
            : quoted(line);
    return cells.stream().map(String::strip).toList();
  }

  private List<String> quoted(String line) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.getRecords().getFirst().toList();
    } catch (IOException | UncheckedIOException malformed) {
      throw new BadValueException("a quotation mark is not closed on its line");
    }
  }
}
