package nsim.io.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;

/** The rows of a table: its lines, joined where a quoted cell has line breaks. */
public final class CsvRows {
  private static final int LONGEST_ROW = 1 << 24;
  private static final Pattern NUMBERS = Pattern.compile("\\s*\\d[\\d.]*\\s*[,;\\t|]\\s*\\d");

  private final Path file;
  private final TextLines lines;
  private final StringBuilder begun = new StringBuilder();
  private final List<String> warnings = new ArrayList<>();
  private int firstLine;
  private boolean quoted;

  public CsvRows(Path file) {
    this.file = file;
    lines = new TextLines(file);
  }

  /** Like {@link TextLines#forEach}. A line break within a cell becomes a space. */
  public void forEach(Consumer<String> reader) {
    lines.forEach(
        line -> {
          if (!quoted) firstLine = lines.number();
          else if (warnings.isEmpty() && NUMBERS.matcher(line).lookingAt()) {
            warnings.add(
                "%s: this looks like a row, but is read as part of a cell whose quotation mark opens on line %d"
                    .formatted(lines.origin(), firstLine));
          }
          if (line.indexOf('"') >= 0 && (quoted || !Cells.isComment(line))) followQuotes(line);
          if (quoted) {
            if (begun.append(line).append(' ').length() > LONGEST_ROW) throw unclosed();
            return;
          }
          reader.accept(begun.isEmpty() ? line : begun + line);
          begun.setLength(0);
        });
    if (quoted) throw unclosed();
  }

  /** A mark opens a cell only at its start, so one that stands for inches does not. */
  private void followQuotes(String line) {
    boolean mayOpen = true;
    for (int index = 0; index < line.length(); index++) {
      char next = line.charAt(index);
      if (next == '"' && (quoted || mayOpen)) {
        quoted = !quoted;
        mayOpen = true;
      } else if (next != ' ') {
        mayOpen = Cells.SEPARATORS.contains(next);
      }
    }
  }

  private InputException unclosed() {
    return new InputException(origin(), "a quotation mark is not closed");
  }

  /** Where the row being read begins. */
  public String origin() {
    return file + ":" + firstLine;
  }

  public List<String> warnings() {
    return warnings;
  }
}
