package nsim.io.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** The cells of a table's rows, as spreadsheets save them. */
public final class Cells {
  /** In order of how surely each is meant as one. */
  public static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  /** A {@code #} that does not begin a spreadsheet's error, such as #N/A, #NV or #DIV/0!. */
  public static final Pattern COMMENT =
      Pattern.compile("#(?!N/?[ABDV]\\b|[\\p{Lu}/0_\\u00a1\\u00bf]+[!?]|#+\"?[,;\\t])");

  private static final Pattern COMMENT_LINE = Pattern.compile("[\\s\"]*" + COMMENT.pattern());

  private Cells() {}

  public static boolean isComment(String line) {
    return COMMENT_LINE.matcher(line).lookingAt();
  }

  public static List<String> split(String row, char separator) {
    boolean quotes = row.indexOf('"') >= 0;
    String text = separator == ' ' ? Values.tidy(row) : row;
    List<String> cells =
        quotes
            ? quoted(text, separator)
            : List.of(text.split(separator == '|' ? "\\|" : String.valueOf(separator), -1));
    return cells.stream().map(String::strip).toList();
  }

  private static List<String> quoted(String row, char separator) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(row, format)) {
      return parser.getRecords().getFirst().toList();
    } catch (IOException | UncheckedIOException malformed) {
      throw new BadValueException("a quotation mark is not closed");
    }
  }
}
