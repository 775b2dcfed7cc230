package nsim.report.internal;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Puts the body, its data, the scripts and the chart library into one file that needs no other. */
final class HtmlPage {
  private static final String LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final List<String> NOTICES = List.of("NOTICE", "LICENSE", "licenses/LICENSE-d3");
  private static final List<String> SCRIPTS =
      List.of("charts.js", "heatmap.js", "run.js", "curves.js", "sweep.js", "start.js");

  /** The policy keeps the page off the network, whatever it holds. */
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
      <link rel="icon" href="data:,">
      """;

  private HtmlPage() {}

  static void write(String title, Html body, Map<String, Object> data, Writer writer)
      throws IOException {
    Html foot = new Html();
    foot.open("footer");
    foot.open("details");
    foot.text("summary", "Made by nsim. Charts are drawn with Apache ECharts, under this licence.");
    for (String notice : NOTICES) foot.text("pre", resource(LIBRARY + notice));
    foot.close("details");
    foot.close("footer");

    writer.write(HEAD + "<title>" + Html.escape(title) + " · nsim</title>\n");
    writer.write("<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n<main>\n");
    writer.write(body + "<noscript>The charts need JavaScript.</noscript>\n" + foot + "</main>\n");
    // Gson escapes every angle bracket, so no name can end the element.
    writer.write(
        "<script id=\"data\" type=\"application/json\">" + new Gson().toJson(data) + "</script>\n");
    writer.write("<script>\n" + resource(LIBRARY + "dist/echarts.min.js") + "\n</script>\n");
    for (String script : SCRIPTS) writer.write("<script>\n" + resource(script) + "</script>\n");
    writer.write("</body>\n</html>\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream stream =
        Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
