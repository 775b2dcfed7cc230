package nsim.report.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * What a part of the report opens with: one sentence, the paragraphs that explain it, and the
 * warnings that its runs gave.
 */
public record Answer(String headline, List<String> paragraphs, List<String> warnings) {
  Answer(String headline, List<String> paragraphs) {
    this(headline, paragraphs, List.of());
  }

  /** With the warnings of some folders, each under its folder's name if there are several. */
  Answer warnedBy(List<Folder> folders) {
    List<String> all = new ArrayList<>();
    for (Folder folder : folders) {
      String name = folders.size() == 1 ? "" : folder.label() + ": ";
      folder.warnings().forEach(warning -> all.add(name + warning));
    }
    return new Answer(headline, paragraphs, all);
  }

  void writeTo(Html html, String heading, boolean sound) {
    html.open("div", "class", sound ? "answer" : "answer unfinished");
    html.text(heading, headline);
    paragraphs.forEach(paragraph -> html.text("p", paragraph));
    warnings.forEach(warning -> html.text("p", "Warning: " + warning + ".", "class", "warning"));
    html.close("div");
  }
}
