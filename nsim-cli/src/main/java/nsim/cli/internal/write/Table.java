package nsim.cli.internal.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import nsim.mgen.internal.text.Quantities;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * A CSV file's columns, each with the way in which a row gives its cell.
 *
 * @param <R> what a row is made from
 */
public final class Table<R> {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final int RATIO_DECIMALS = 9;
  private static final Pattern FORMULA =
      Pattern.compile("(?s)[=@\\t\\r].*|[-+](?!Infinity$|[\\d.]+(?:[eE][-+]?\\d+)?$).*");

  private final Map<String, Function<R, String>> columns = new LinkedHashMap<>();

  /** Adds a column of text. What a spreadsheet would run as a formula gets an apostrophe first. */
  public Table<R> text(String name, Function<R, String> cell) {
    return column(name, cell.andThen(Table::defused));
  }

  public Table<R> count(String name, ToLongFunction<R> cell) {
    return column(name, row -> Long.toString(cell.applyAsLong(row)));
  }

  /** Adds a column of nanoseconds, from picoseconds. */
  public Table<R> time(String name, ToLongFunction<R> picos) {
    return column(name, row -> Quantities.formatNanos(picos.applyAsLong(row)));
  }

  /** Adds a column of numbers with nine decimals. */
  public Table<R> ratio(String name, ToDoubleFunction<R> cell) {
    return column(
        name,
        row ->
            BigDecimal.valueOf(cell.applyAsDouble(row))
                .setScale(RATIO_DECIMALS, RoundingMode.HALF_UP)
                .toPlainString());
  }

  private Table<R> column(String name, Function<R, String> cell) {
    columns.put(name, cell);
    return this;
  }

  private static String defused(String text) {
    return !text.isEmpty()
            && "=@+-\t\r".indexOf(text.charAt(0)) >= 0
            && FORMULA.matcher(text).matches()
        ? "'" + text
        : text;
  }

  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** Returns the file that has a header, and a line for each row that the source hands out. */
  public ResultFolder.Content of(Consumer<Consumer<R>> source) {
    return writer -> {
      StringBuilder line = new StringBuilder();
      CSVPrinter printer = new CSVPrinter(line, FORMAT);
      printer.printRecord(columns.keySet());
      writer.append(line);
      source.accept(
          row -> {
            try {
              line.setLength(0);
              for (Function<R, String> cell : columns.values()) printer.print(cell.apply(row));
              printer.println();
              writer.append(line);
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          });
    };
  }

  public ResultFolder.Content ofOne(R row) {
    return of(rows -> rows.accept(row));
  }
}
