package nsim.io.internal.read.result;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.read.TextFile;
import nsim.mgen.internal.text.Values;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Streams the rows of a result file, also after a spreadsheet has saved it: with semicolons or
 * tabs, in another encoding, with empty rows, or with a title above the header.
 */
public final class ResultTable {
  private static final int MOST_TITLE_LINES = 20;
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  private ResultTable() {}

  /** Reads a short file. The header is the first line that names the key column. */
  public static List<ResultRow> read(Path file, String key) {
    List<ResultRow> rows = new ArrayList<>();
    forEach(file, key, rows::add);
    return rows;
  }

  /** Reads a file that must have a row. */
  public static ResultRow readOne(Path file, String key) {
    return read(file, key).stream()
        .findFirst()
        .orElseThrow(() -> new InputException(file.toString(), "has no row under its header"));
  }

  public static void forEach(Path file, String key, Consumer<ResultRow> action) {
    try (BufferedReader reader = TextFile.open(file)) {
      ResultRow.Header header = header(file, key, reader);
      try (CSVParser parser = CSVParser.parse(reader, format(header.delimiter()))) {
        for (CSVRecord cells : parser) {
          if (cells.stream().allMatch(String::isBlank)) continue;
          action.accept(new ResultRow(header, cells));
        }
      }
    } catch (IOException failure) {
      throw TextFile.unreadable(file, failure);
    } catch (UncheckedIOException failure) {
      throw TextFile.unreadable(file, Objects.requireNonNull(failure.getCause()));
    }
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(delimiter != '\t')
        .get();
  }

  private static ResultRow.Header header(Path file, String key, BufferedReader reader)
      throws IOException {
    for (int line = 1; line <= MOST_TITLE_LINES; line++) {
      String text = reader.readLine();
      if (text == null) break;
      for (char delimiter : DELIMITERS) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        String[] names = text.split(Pattern.quote(String.valueOf(delimiter)), -1);
        for (int column = 0; column < names.length; column++) {
          String name = Values.tidy(names[column].replaceAll("[\"\\uFEFF]", ""));
          if (!name.isEmpty()) columns.putIfAbsent(name.toLowerCase(Locale.ROOT), column);
        }
        if (columns.containsKey(key)) return new ResultRow.Header(file, line, delimiter, columns);
      }
    }
    throw new InputException(file.toString(), "has no header with the column '" + key + "'");
  }
}
