package nsim.io.internal.run;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.run.FinishedRun;
import nsim.engine.internal.run.PreparedRun;
import nsim.io.internal.program.Digests;
import nsim.io.internal.write.DetailFiles;
import nsim.io.internal.write.EngineFile;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.RunFiles;
import nsim.io.internal.write.Summary;
import nsim.io.internal.write.YamlFiles;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;

/**
 * A run that has ended, and whose result folder has been written.
 *
 * @param folder where the files went; empty in all but the first process
 */
public record WrittenRun(FinishedRun run, Summary summary, EngineFile engine, Path folder)
    implements AutoCloseable {
  /**
   * Runs into a folder. If that throws, the folder's earlier results are kept.
   *
   * @param notices is told the warnings, and why the run did not finish
   */
  public static WrittenRun of(
      PreparedRun run, ResultFolder folder, PreparedRun.Monitor monitor, Consumer<Notice> notices)
      throws IOException {
    Consumer<String> warnings = text -> notices.accept(Notice.warning(text));
    Diagnosis diagnosis = new Diagnosis(notices);
    diagnosis.sharedFields(run.program().sharedFields());
    run.program().warnings().forEach(warnings);
    DetailWarnings.of(run.detail(), run.machine(), run.placement().ranks(), run.options().until())
        .forEach(warnings);
    try (DetailFiles live = new DetailFiles(run.machine(), run.placement(), warnings)) {
      if (run.peers().isFirst()) live.open(run.detail(), folder);
      Stopwatch stopwatch = new Stopwatch();
      FinishedRun finished =
          run.run(
              live, (simulation, body) -> monitor.watch(simulation, () -> stopwatch.time(body)));
      RunResult result = finished.result();
      finished.unreadParameter().ifPresent(unread -> warnings.accept("so far " + unread));
      live.finish();
      diagnosis.explain(result);

      Summary summary = Summary.of(result);
      List<String> doubts = finished.warnings(summary.links());
      // The program's own warnings were told before the run.
      doubts.stream().skip(run.program().warnings().size()).forEach(warnings);
      EngineFile engine =
          new EngineFile(run.options().engine(), result.engine(), stopwatch.seconds(), run.peers());
      Map<String, String> details = details(run);
      details.putAll(run.placement().origin());
      run.placement()
          .jobShape()
          .ifPresent(shape -> details.put("job-shape", Values.formatShape(shape)));
      details.put("placement-digest", Digests.of(run.placement()));
      Map<String, ResultFolder.Content> files = RunFiles.of(summary, engine, details, doubts);
      return new WrittenRun(
          finished,
          summary,
          engine,
          run.peers().isFirst() ? folder.write(files) : contribute(files));
    } catch (InputException bad) {
      folder.giveUp(/* keepRows= */ false);
      throw bad;
    } finally {
      folder.giveUp(/* keepRows= */ true);
    }
  }

  /** What was run, as the manifest states it. */
  public static Map<String, String> details(PreparedRun run) {
    Map<String, String> details =
        YamlFiles.details(
            "program",
            run.program().name(),
            run.parameters(),
            run.options(),
            Quantities::formatTime);
    if (run.machine().bundling().isOn()) details.put("approximate", "true");
    details.putAll(Digests.ofFilesOf(run.machine()));
    return details;
  }

  /** The other processes go through the same files, to hand the first their rows. */
  private static Path contribute(Map<String, ResultFolder.Content> files) throws IOException {
    for (ResultFolder.Content file : files.values()) file.writeTo(Writer.nullWriter());
    return Path.of("");
  }

  @Override
  public void close() {
    run.close();
  }
}
