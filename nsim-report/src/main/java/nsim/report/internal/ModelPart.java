package nsim.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nsim.io.internal.read.result.ResultRow;
import nsim.io.internal.read.result.ResultTable;

/** The part of the page that lists the results of {@code nsim model}, which has no network. */
final class ModelPart {
  private ModelPart() {}

  static Answer write(List<Folder> folders, Html html) {
    List<ResultRow> rows =
        folders.stream().map(folder -> ResultTable.readOne(folder.mainFile(), "outcome")).toList();
    ResultRow first = rows.getFirst();
    long digests = rows.stream().map(row -> row.word("digest")).distinct().count();
    String headline =
        rows.size() == 1
            ? "%s: %s after %s"
                .formatted(
                    first.text("model"),
                    first.word("outcome"),
                    Figures.count(first.whole("events"), "event"))
            : "These %d runs of models committed %s events"
                .formatted(rows.size(), digests == 1 ? "the same" : "different");
    Answer answer =
        new Answer(headline, List.of("A model has no links or ranks, so there is nothing to map."));
    html.text("p", "nsim model", "class", "context");
    answer.writeTo(
        html, "h1", rows.stream().allMatch(row -> row.word("outcome").equals("finished")));
    table("Results", folders, rows.stream().map(ResultRow::cells).toList(), html);
    List<Map<String, String>> engines = new ArrayList<>();
    for (Folder folder : folders) {
      Map<String, String> cells = new LinkedHashMap<>();
      folder.forEach("engine.csv", "engine", row -> cells.putAll(row.cells()));
      engines.add(cells);
    }
    table("The engine's work", folders, engines, html);
    table("What was run", folders, folders.stream().map(Folder::inputs).toList(), html);
    return answer;
  }

  private static void table(
      String title, List<Folder> folders, List<Map<String, String>> columns, Html html) {
    html.text("h2", title);
    html.table(
        1,
        ComparisonPart.row("", folders.stream().map(Folder::label)),
        columns.stream()
            .flatMap(column -> column.keySet().stream())
            .distinct()
            .map(
                name ->
                    ComparisonPart.row(
                        name, columns.stream().map(column -> column.getOrDefault(name, "–"))))
            .toList());
  }
}
