package nsim.io.internal.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nsim.engine.internal.DistributedRows;
import nsim.mgen.internal.text.Quantities;
import org.apache.commons.csv.CSVFormat;

/**
 * A CSV file's columns, each with the way in which a row gives its cell.
 *
 * @param <R> what a row is made from
 */
public final class CsvTable<R> {
  private static final int RATIO_DECIMALS = 9;
  private static final double RATIO_SCALE = 1e9;
  private static final Pattern FORMULA =
      Pattern.compile("(?s)[=@\\t\\r].*|[-+](?!Infinity$|[\\d.]+(?:[eE][-+]?\\d+)?$).*");

  private final Map<String, BiConsumer<R, StringBuilder>> columns = new LinkedHashMap<>();

  /** Adds a column of text. What a spreadsheet would run as a formula gets an apostrophe first. */
  public CsvTable<R> text(String name, Function<R, String> cell) {
    return column(name, (row, line) -> line.append(escaped(cell.apply(row))));
  }

  public CsvTable<R> count(String name, ToLongFunction<R> cell) {
    return column(name, (row, line) -> line.append(cell.applyAsLong(row)));
  }

  /** Adds a column of nanoseconds, from picoseconds. */
  public CsvTable<R> time(String name, ToLongFunction<R> picos) {
    return column(name, (row, line) -> Quantities.appendDecimal(line, picos.applyAsLong(row), 3));
  }

  /** Adds a column of numbers with nine decimals. */
  public CsvTable<R> ratio(String name, ToDoubleFunction<R> cell) {
    return column(
        name,
        (row, line) -> {
          double value = cell.applyAsDouble(row);
          if (Math.abs(value) < 1e6) {
            Quantities.appendDecimal(line, Math.round(value * RATIO_SCALE), RATIO_DECIMALS);
          } else {
            line.append(
                BigDecimal.valueOf(value)
                    .setScale(RATIO_DECIMALS, RoundingMode.HALF_UP)
                    .toPlainString());
          }
        });
  }

  /** Adds the columns of a part of the row. They are empty in a row that lacks it. */
  public <P> CsvTable<R> part(Function<R, Optional<P>> part, CsvTable<P> table) {
    table.columns.forEach(
        (name, cell) ->
            column(
                name, (row, line) -> part.apply(row).ifPresent(value -> cell.accept(value, line))));
    return this;
  }

  private CsvTable<R> column(String name, BiConsumer<R, StringBuilder> cell) {
    columns.put(name, cell);
    return this;
  }

  static String escaped(String text) {
    if (isPlain(text)) return text;
    return CSVFormat.RFC4180.format(FORMULA.matcher(text).matches() ? "'" + text : text);
  }

  /** Nearly every cell is, and a large file would spend most of its time on the others' rules. */
  private static boolean isPlain(String text) {
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      boolean inner = index > 0 && index < text.length() - 1;
      if (!Character.isLetterOrDigit(character) && !(inner && " ._-".indexOf(character) >= 0)) {
        return false;
      }
    }
    return true;
  }

  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  public String header() {
    return columns.keySet().stream()
        .map(CsvTable::escaped)
        .collect(Collectors.joining(",", "", "\n"));
  }

  public void appendRow(R row, StringBuilder lines) {
    for (BiConsumer<R, StringBuilder> cell : columns.values()) {
      cell.accept(row, lines);
      lines.append(',');
    }
    lines.setCharAt(lines.length() - 1, '\n');
  }

  /** Returns the file that has a header, and a line for each row that the source hands out. */
  public ResultFolder.Content of(Consumer<Consumer<R>> source) {
    return writer -> {
      writer.append(header());
      StringBuilder line = new StringBuilder();
      source.accept(
          row -> {
            line.setLength(0);
            appendRow(row, line);
            write(line, writer);
          });
    };
  }

  public ResultFolder.Content of(DistributedRows<R> rows) {
    return writer -> {
      writer.append(header());
      rows.asText(this::appendRow, text -> write(text, writer));
    };
  }

  private static void write(CharSequence text, Appendable writer) {
    try {
      writer.append(text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public ResultFolder.Content ofOne(R row) {
    return of(rows -> rows.accept(row));
  }
}
