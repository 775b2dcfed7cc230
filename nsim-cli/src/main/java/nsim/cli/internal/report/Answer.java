package nsim.cli.internal.report;

import java.util.List;

/** What a part of the report opens with: one sentence, and the paragraphs that explain it. */
public record Answer(String headline, List<String> paragraphs) {
  void writeTo(Html html, String heading, boolean sound) {
    html.open("div", "class", sound ? "answer" : "answer unfinished");
    html.text(heading, headline);
    paragraphs.forEach(paragraph -> html.text("p", paragraph));
    html.close("div");
  }
}
