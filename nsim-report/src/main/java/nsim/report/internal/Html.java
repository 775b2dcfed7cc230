package nsim.report.internal;

import java.util.List;
import java.util.Map;

/** Builds markup. Tags and attribute names are nsim's own; all else is escaped. */
final class Html {
  private final StringBuilder markup = new StringBuilder();

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Attributes are names and values in turn. */
  void open(String tag, String... attributes) {
    markup.append('<').append(tag);
    for (int at = 0; at < attributes.length; at += 2) {
      markup
          .append(' ')
          .append(attributes[at])
          .append("=\"")
          .append(escape(attributes[at + 1]))
          .append('"');
    }
    markup.append('>');
  }

  void close(String tag) {
    markup.append("</").append(tag).append(">\n");
  }

  void text(String tag, String text, String... attributes) {
    open(tag, attributes);
    markup.append(escape(text));
    close(tag);
  }

  void note(String text) {
    text("p", text, "class", "note");
  }

  /** Leaves a place for the chart that a script knows by this name. */
  void chart(String name, int subject) {
    text("figure", "", "data-chart", name, "data-subject", Integer.toString(subject));
  }

  /** Leaves places for charts side by side. */
  void charts(int subject, List<String> names) {
    open("div", "class", "charts");
    names.forEach(name -> chart(name, subject));
    close("div");
  }

  /** The first columns are words, set left; the rest are figures, set right. */
  void table(int wordColumns, List<String> head, List<List<String>> rows) {
    open("div", "class", "table");
    open("table");
    row("th", wordColumns, head);
    rows.forEach(cells -> row("td", wordColumns, cells));
    close("table");
    close("div");
  }

  private void row(String tag, int wordColumns, List<String> cells) {
    open("tr");
    for (int column = 0; column < cells.size(); column++) {
      if (column < wordColumns) text(tag, cells.get(column), "class", "words");
      else text(tag, cells.get(column));
    }
    close("tr");
  }

  /** A table of names and values that opens on a click. */
  void folded(String title, Map<String, String> values) {
    if (values.isEmpty()) return;
    open("details");
    text("summary", title);
    table(
        2,
        List.of("Name", "Value"),
        values.entrySet().stream()
            .map(entry -> List.of(entry.getKey(), entry.getValue()))
            .toList());
    close("details");
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
