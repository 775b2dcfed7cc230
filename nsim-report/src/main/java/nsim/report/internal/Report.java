package nsim.report.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.InputException;

/** Result folders, read and ready to be written as one page. */
public final class Report {
  private static final int MOST_FOLDERS = 32;

  /** For all runs together. With Base64, the chart library and the rest, a page is under 10 MB. */
  private static final int RUNS_BYTES = 5_700_000;

  /** What a run may need besides the marks of its map. */
  private static final int CHARTS_BYTES = 120_000;

  private final Html body = new Html();
  private final Map<String, Object> data = new LinkedHashMap<>();
  private final List<Answer> answers = new ArrayList<>();

  /** Folders of one command are shown together, and commands in the order first named. */
  public Report(List<Path> paths) {
    if (paths.size() > MOST_FOLDERS) {
      throw new InputException(
          "a report compares at most " + MOST_FOLDERS + " folders; use nsim sweep for more runs");
    }
    Map<Folder.Kind, List<Folder>> kinds =
        Folder.readAll(paths).stream()
            .collect(Collectors.groupingBy(Folder::kind, LinkedHashMap::new, Collectors.toList()));
    kinds.forEach(
        (kind, folders) -> {
          body.open("article");
          answers.add(
              switch (kind) {
                case RUN -> runs(folders);
                case SWEEP -> SweepPart.write(folders, body, data);
                case TRAFFIC -> TrafficPart.write(folders, body, data);
                case MODEL -> ModelPart.write(folders, body);
              });
          body.close("article");
        });
  }

  private Answer runs(List<Folder> folders) {
    List<Run> runs =
        folders.stream()
            .map(folder -> Run.read(folder, RUNS_BYTES / folders.size() - CHARTS_BYTES))
            .toList();
    data.put("runs", runs.stream().map(Run::data).toList());
    if (runs.size() > 1) return ComparisonPart.write(runs, body);
    RunPart.write(runs.getFirst(), 0, "h1", body);
    return runs.getFirst().answer();
  }

  public List<Answer> answers() {
    return List.copyOf(answers);
  }

  public void writeTo(Writer writer) throws IOException {
    HtmlPage.write(answers.getFirst().headline(), body, data, writer);
  }
}
